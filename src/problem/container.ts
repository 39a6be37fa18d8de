import { didYouMean, InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";
import type { Container } from "./problem.js";
import { checkProportions } from "./proportions.js";
import { parseValues } from "./range.js";
import { SHAPES, type Shape } from "./shapes.js";

/** The text given for each parameter, from a list like `80,100,60` or `d=1,h=2`. */
function assignParameters(list: string, shape: Shape, subject: string): Map<string, string> {
  const names = Object.keys(shape.parameters);
  const given = new Map<string, string>();
  const items = list.trim() === "" ? [] : list.split(",");
  for (const [position, item] of items.entries()) {
    const equals = item.indexOf("=");
    const name = equals < 0 ? names[position] : item.slice(0, equals).trim().toLowerCase();
    if (name === undefined) {
      throw new InputError(`${subject} has ${items.length} values but takes ${names.length}, as in ${shape.example}.`);
    }
    if (!names.includes(name))
      throw new InputError(`${subject} has no parameter "${name}". ${didYouMean(name, names)}`);
    if (given.has(name)) throw new InputError(`${subject} gives ${name} twice.`);
    given.set(name, item.slice(equals + 1).trim());
  }
  return given;
}

function parseLengths(text: string, subject: string): number[] {
  const lengths = parseValues(text, subject);
  for (const value of lengths) {
    if (value <= 0) throw new InputError(`${subject} is ${value}. A length must be positive.`);
    if (value < LIMITS.shortestLength || value > LIMITS.longestLength) {
      throw new InputError(
        `${subject} is ${value}. The limit on a length is ${LIMITS.shortestLength} to ${LIMITS.longestLength}.`,
      );
    }
  }
  return lengths;
}

/** The containers that a spec such as `sphere:r=2` names: one for each combination, where parameters are ranges. */
export function parseContainers(spec: string): Container[] {
  const subject = `--container "${spec}"`;
  const [head, ...rest] = spec.split(":");
  const name = head.trim().toLowerCase();
  const shape = SHAPES.get(name);
  if (!shape) {
    const files = "The name of a container's file ends in .off, .obj, .stl, .yaml or .json.";
    const hint = /[./\\]/.test(name) ? files : didYouMean(name, [...SHAPES.keys()]);
    throw new InputError(`${subject} is not a known container. ${hint}`);
  }

  const given = assignParameters(rest.join(":"), shape, subject);
  let combinations: number[][] = [[]];
  for (const [parameter, fallback] of Object.entries(shape.parameters)) {
    const text = given.get(parameter) ?? fallback?.toString();
    if (text === undefined) throw new InputError(`${subject} lacks ${parameter}. Write it like ${shape.example}.`);
    const values = parseLengths(text, `In ${subject}, ${parameter}`);
    if (combinations.length * values.length > LIMITS.cases) {
      throw new InputError(`${subject} names more containers than the limit of ${LIMITS.cases} cases in a campaign.`);
    }
    combinations = combinations.flatMap((earlier) => values.map((value) => [...earlier, value]));
  }
  return combinations.map((values) => {
    const defect = shape.defect?.(...values);
    if (defect) throw new InputError(`${subject} ${defect}.`);
    return checkProportions(shape.build(...values), subject);
  });
}

/** The spec of a named container with every length multiplied by `factor`; `undefined` for one from a file. */
export function scaledSpec({ key }: Container, factor: number): string | undefined {
  const [name, list = ""] = key.split(":");
  const shape = SHAPES.get(name);
  if (!shape) return undefined;
  const given = assignParameters(list, shape, key);
  const lengths = Object.entries(shape.parameters).map(([parameter, usual]) => given.get(parameter) ?? usual);
  const scaled = shape.build(...lengths.map((value) => Number(value) * factor));
  return scaled.key;
}
