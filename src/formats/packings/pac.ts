import { Space } from "../../geometry/space.js";
import { subtract } from "../../geometry/vector.js";
import { InputError } from "../../input/input-error.js";
import { parseContainers } from "../../problem/container.js";
import { type Line, linesOf } from "../text/lines.js";
import { coordinateLines } from "./ball-lines.js";
import { type Claim, ClaimBuilder, checkBallCount } from "./claim.js";
import { type ExportedPacking, fitsPac } from "./exported.js";

interface ContainerType {
  readonly sizes: number;
  readonly unit?: string;
  readonly lacksZ?: true;
  spec(sizes: number[]): string;
}

/** The format's containers. Their sizes are a radius, half an edge, or half of each edge. */
const TYPES: Readonly<Record<string, ContainerType>> = {
  sphere: { sizes: 1, unit: "sphere", spec: ([r]) => `sphere:r=${r}` },
  cubeaa: { sizes: 1, unit: "cube", spec: ([half]) => `cube:edge=${2 * half}` },
  cuboidaa: { sizes: 3, spec: (halves) => `box:${halves.map((half) => 2 * half)}` },
  circle: { sizes: 1, unit: "circle", lacksZ: true, spec: ([r]) => `circle:r=${r}` },
  squareaa: { sizes: 1, unit: "square", lacksZ: true, spec: ([half]) => `square:edge=${2 * half}` },
  rectangleaa: { sizes: 2, lacksZ: true, spec: (halves) => `rectangle:${halves.map((half) => 2 * half)}` },
};

/** Whatever follows a # is a comment, except for the names of the sections. */
const COMMENT = /#(?!(PACKING|CONTAINER|CONTENT)\s*$).*/is;

function containerLines({ container, speed, walls: kept }: ExportedPacking): string[] {
  if (!fitsPac(container, speed, kept)) {
    throw new InputError(
      "The pac format has only spheres, cubes, boxes, circles, squares and rectangles, and no speeds or periodic axes. Its balls are wholly inside. Export json, csv, xyz or pck.",
    );
  }
  const [{ bounds, walls, dimension }] = parseContainers(container);
  const halves = new Space({ dimension }).coordinates(bounds.max);
  const [ball, cube, box] = dimension ? ["Circle", "SquareAA", "RectangleAA"] : ["Sphere", "CubeAA", "CuboidAA"];
  const type = walls[0].kind === "sphere" ? ball : halves.every((half) => half === halves[0]) ? cube : box;
  const numbers = [...(type === box ? halves : [halves[0]]), ...halves.map(() => 0)];
  return [type, "1", numbers.join(" "), "#CONTENT", ball];
}

export function writePac(packing: ExportedPacking): string {
  const head = ["#PACKING", "#CONTAINER", ...containerLines(packing), packing.n];
  return `${head.join("\n")}\n${coordinateLines(packing, (center, radius) => `${radius} ${center.join(" ")}`)}`;
}

export function isPac(text: string): boolean {
  return /^[ \t]*#CONTAINER[ \t]*$/im.test(text);
}

/** André Müller's format. Some of his files lack the line with the number of balls. */
export function parsePac(text: string, source: string): Claim {
  const lines = linesOf(text, source, COMMENT);
  let last: Line | undefined;
  const next = (expected: string): Line => {
    const line = lines.next().value;
    if (!line)
      throw new InputError(`${last?.place ?? source}: the file is cut short after this. It lacks ${expected}.`);
    last = line;
    return line;
  };
  const expectLine = (word: string): void => {
    const line = next(word);
    if (line.text.trim().toLowerCase() !== word.toLowerCase())
      throw line.error(`expected ${word}, but found ${line.quoted}`);
  };
  while (next("#CONTAINER").text.trim().toUpperCase() !== "#CONTAINER");

  const typeLine = next("the container's type");
  const typeName = typeLine.text.trim().toLowerCase();
  if (!Object.hasOwn(TYPES, typeName))
    throw typeLine.error(
      `the container ${typeLine.quoted} is not Sphere, CubeAA or CuboidAA, nor Circle, SquareAA or RectangleAA`,
    );
  const type = TYPES[typeName];
  const { lacksZ } = type;
  const claim = new ClaimBuilder(source, { lacksZ });
  expectLine("1");
  const shape = next("the container's size");
  const sizes = Array.from({ length: type.sizes }, (_, i) => claim.containerLength(shape, shape.words()[i]));
  const middle = shape.pointIn([...shape.words().slice(type.sizes), ...(lacksZ ? ["0"] : [])]);
  expectLine("#CONTENT");
  expectLine(lacksZ ? "Circle" : "Sphere");

  const first = next("the balls");
  const count = first.words().length === 1 ? first.wholeNumberIn(first.text, "the number of balls") : undefined;
  checkBallCount(count ?? 0, first);
  for (let line = count === undefined ? first : lines.next().value; line; line = lines.next().value) {
    const [radius, ...center] = line.words();
    if (center.length > (lacksZ ? 2 : 3)) throw line.error(`expected a radius and a center, but found ${line.quoted}`);
    claim.addRadius(line, radius);
    claim.addCenter(line, center);
  }
  if (count !== undefined) claim.expect(count, first);
  const built = claim.build({ container: type.spec(sizes) }, claim.radii.includes(1) ? type.unit : undefined);
  return { ...built, centers: built.centers.map((center) => subtract(center, middle)) };
}
