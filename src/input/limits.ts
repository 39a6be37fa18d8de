/** Every limit on input. Past one, the refusal is immediate and names it. */
export const LIMITS = {
  /** Balls in a packing of a campaign or a database. As float64 bytes, their centers stay under Temporal's 512 KiB payload warning. */
  balls: 20_000,
  /** Balls in a packing that is verified but not stored: an answer of `fit`, or a file for `verify`. */
  unstoredBalls: 1_000_000,
  /** Balls in a packing whose contacts are counted. Each takes about 3 KB of memory. */
  drawnBalls: 100_000,
  /** (problem, n) cases in a campaign, and beds in an ensemble. */
  cases: 100_000,
  /** Restarts of one case. An index must fit 32 bits. */
  restarts: 2_000_000_000,
  /** Solver threads in one process. */
  threads: 1024,
  /** A campaign's weight on a cluster. The least is its inverse. */
  weight: 1000,
  /** Characters in a campaign's name. */
  nameLength: 200,
  /** Bytes in an input file. */
  fileBytes: 64 * 1024 * 1024,
  /** Bytes in a file of coordinates. */
  coordinateBytes: 256 * 1024 * 1024,
  /** Characters in a line of a text file: enough for a face's corners, or for the sizes of all balls. */
  lineLength: 2 ** 20,
  /** Characters in a campaign or container file, with its aliases expanded. */
  yamlLength: 2 ** 20,
  /** Lines and punctuation marks in such a file, which are what its parser spends time on: 60 for each wall. */
  yamlMarks: 30_000,
  /** Lists and keys inside one another in such a file. */
  yamlDepth: 64,
  /** The smallest and largest length of a container. A volume, the cube of a length, must fit a double. */
  shortestLength: 1e-90,
  longestLength: 1e90,
  /** A container's longest side over its shortest. Beyond it a double cannot place a center to 1e-9 of a radius. */
  aspectRatio: 1e6,
  /** A container's distance from the origin over its shortest side. Beyond it a radius keeps under six digits. */
  remoteness: 1e9,
  /** The share of its bounding box that a container must fill, since points in it are drawn from that box. */
  leastFill: 1e-4,
  /** Faces in a mesh. */
  faces: 100_000,
  /** Triangles that a mesh's faces split into: enough for every face to have four corners. */
  triangles: 200_000,
  /** Triangles in all the meshes of one container. */
  allTriangles: 400_000,
  /** Vertices in a mesh's file: enough for every triangle to have its own. */
  vertices: 600_000,
  /** Corners of one face. Splitting it can take time that grows with their square. */
  corners: 10_000,
  /** Lines and arcs in a drawing, with its blocks expanded and its other curves replaced by arcs. */
  edges: 100_000,
  /** Comparisons while those are joined. Their number grows with the square of the lines that lie side by side. */
  edgeComparisons: 25_000_000,
  /** Items of any kind in a drawing, with its blocks and clones expanded. */
  drawingItems: 1_000_000,
  /** Groups in a DXF file, each a code and a value. */
  dxfGroups: 3_000_000,
  /** The degree of a spline. AutoCAD's highest is 11. */
  splineDegree: 11,
  /** Elements in an SVG file. */
  svgElements: 200_000,
  /** Its style rules times its elements. Each rule is tested against each element. */
  styleTests: 20_000_000,
  /** Blocks, groups or geometries inside one another in a drawing. */
  drawingDepth: 64,
  /** Walls and obstacles that a container file lists. */
  walls: 500,
  /** The largest ball's radius over the smallest's. */
  sizeRatio: 1e6,
  /** A container's longest side over the smallest radius of a bed. Beyond it a double cannot place that ball. */
  bedLength: 1e9,
  /** Shells or slices in the profile of a bed. */
  profileBins: 100_000,
  /** Characters in a speed expression. */
  expressionLength: 2000,
  /** Parentheses inside one another in a speed expression. */
  expressionDepth: 64,
  /** Nodes in the wavefront's grid, at 16 bytes each in every solver thread. */
  gridNodes: 20_000_000,
} as const;
