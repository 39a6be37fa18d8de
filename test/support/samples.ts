import { dxf, dxfCircle, dxfLoop, item, section, svg } from "./drawings.js";
import { asciiStl, type Mesh, obj, off } from "./meshes.js";

const TETRAHEDRON: Mesh = {
  vertices: [
    [0, 0, 0],
    [1.5, 0, 0],
    [0, 1.25, 0],
    [0, 0, -2.5],
  ],
  faces: [
    [0, 1, 2],
    [0, 1, 3],
    [0, 2, 3],
    [1, 2, 3],
  ],
};

/** A small clean file of every kind that is read. */
export const SAMPLES = {
  "campaign.yaml": 'container:\n  - sphere\n  - cube\nn: 12\nuntil-hits: 3\nseed: "007"\n',
  "campaign.json": '{"container": ["sphere", "cube"], "n": 12, "until-hits": 3, "seed": "007"}\n',
  "container.yaml": 'container: "cube:edge=2"\nobstacles:\n  - sphere:\n      radius: 0.25\n',
  "container.json": '{"container": "cube:edge=2", "obstacles": [{"sphere": {"center": [0, 0, 0], "radius": 0.25}}]}\n',
  "mesh.off": off(TETRAHEDRON),
  "mesh.obj": obj(TETRAHEDRON),
  "mesh.stl": asciiStl(TETRAHEDRON),
  "outline.wkt":
    "CURVEPOLYGON (COMPOUNDCURVE ((0 0, 4 0, 4 2.5), CIRCULARSTRING (4 2.5, 2 4.5, 0 2.5), (0 2.5, 0 0)),\n(1 1, 2 1, 1 2, 1 1))\n",
  "outline.dxf": dxf(
    [
      dxfLoop([
        [0, 0],
        [4, 0],
        [4, 2.5, 1],
        [0, 2.5],
      ]),
      item("INSERT", 2, "hole", 10, 1, 20, 1, 41, 1, 50, 30, 70, 1),
    ],
    section("BLOCKS", item("BLOCK", 2, "hole"), dxfCircle(0, 0, 0.5), item("ENDBLK")),
  ),
  "outline.svg": svg(
    '<style>g { fill: white }</style><path d="M0 0h4v2.5a2 2 0 0 1-4 0z"/>\n<g transform="scale(0.5)"><circle cx="2" cy="2" r="1"/></g>',
    'width="8mm" viewBox="0 0 8 8"',
  ),
  "field.csv": "x,y,z,speed\n-1,0,0,1.5\n1,0,0,2\n-1,1,0,3\n1,1,0,4\n-1,0,1,5\n1,0,1,6\n-1,1,1,7\n1,1,1,8\n",
  "sizes.csv": "radius,count\n0.5,1200\n1.25,3\n",
  "radii.csv": "n,radius\n2,0.5\n3,0.4641\n",
  "radii.txt": "2 0.5\n3 0.4641\n",
  "balls.csv": "x,y,z,radius\n0.5,0,0.125,0.25\n-0.5,0.25,0,0.25\n",
  "balls.json": '{"n": 2, "radius": 0.25, "centers": [[0.5, 0, 0.125], [-0.5, 0.25, 0]]}\n',
  "balls.pck": "0.25\nAuthors\n0.5 0 0.125\n-0.5 0.25 0\n",
  "balls.pac": "#PACKING\n#CONTAINER\nSphere\n1\n1 0 0 0\n#CONTENT\nSphere\n2\n0.25 0.5 0 0.125\n0.25 -0.5 0.25 0\n",
  "balls.xyz": "2\nProperties=species:S:1:pos:R:3:radius:R:1\nX 0.5 0 0.125 0.25\nX -0.5 0.25 0 0.25\n",
};
