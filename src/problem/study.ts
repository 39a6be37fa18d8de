import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import {
  checkCombinationCount,
  combinationsOf,
  inCombination,
  type Params,
  parseParameters,
} from "../parameters/parameters.js";
import { Template } from "../parameters/template.js";
import { ContainerTemplate } from "./container.js";

/** The problems of a campaign as they were typed. It is plain JSON, with the keys and values of a campaign file. */
export interface Study {
  /** The values of each parameter, such as `0.3..0.9:0.1`. A range in a container stays there. */
  readonly params: Readonly<Record<string, string>>;
  /** These three may have expressions in braces. An empty list means no speed, or equal balls. */
  readonly container: readonly string[];
  readonly speed: readonly string[];
  readonly sizes: readonly string[];
}

/** One problem of a study, with a number in place of each expression. */
export interface Variant {
  readonly params: Params;
  readonly container: string;
  readonly speed?: string;
  readonly sizes?: string;
  /** Present if it was given `numbers`. */
  readonly numbers?: Readonly<Record<string, string>>;
}

interface VariantOptions {
  /** Combinations to use in place of the study's own. Each needs a value for every parameter, ranges included. */
  readonly at?: readonly Params[];
  /** Options that are one number each, and that may be an expression too, such as the radius of a bed. */
  readonly numbers?: Readonly<Record<string, string>>;
  /** Runs the reading of each option, so that a caller can say where its value came from. */
  checked?<T>(option: string, read: () => T): T;
}

/** Each container with each speed, each of the sizes and each combination of the parameters. It builds no problem. */
export function variantsOf(
  study: Study,
  { at, numbers, checked = (_, read) => read() }: VariantOptions = {},
): Variant[] {
  const parameters = checked("params", () => parseParameters(study.params));
  const given = parameters.map(({ name }) => name);
  const families = study.container.flatMap((spec) => {
    const container = checked("container", () => new ContainerTemplate(spec, given));
    const templates = (option: "speed" | "sizes"): (Template | undefined)[] =>
      study[option].length === 0
        ? [undefined]
        : checked(option, () => study[option].map((text) => new Template(option, text, container.variables)));
    const others = Object.entries(numbers ?? {}).map(([option, text]) => ({
      option,
      template: new Template(option, text, container.variables),
    }));
    return templates("speed").flatMap((speed) =>
      templates("sizes").map((sizes) => ({ container, speed, sizes, others })),
    );
  });
  const used = families
    .flatMap(({ container, speed, sizes, others }) => [
      container,
      speed,
      sizes,
      ...others.map(({ template }) => template),
    ])
    .flatMap((template) => template?.names ?? []);
  checked("params", () => checkUsed(given, used, numbers ? "radius" : "speed"));

  const grid = combinationsOf(parameters);
  const variants: Variant[] = [];
  for (const { container, speed, sizes, others } of families) {
    for (const outer of at ?? grid) {
      const all = at
        ? [outer]
        : inCombination(outer, () => checked("container", () => container.combinationsAt(outer)));
      checkCombinationCount(variants.length + all.length);
      for (const params of all) {
        const variant = inCombination(params, () => ({
          params,
          container: checked("container", () => container.fill(params)),
          speed: checked("speed", () => speed?.fill(params)),
          sizes: checked("sizes", () => sizes?.fill(params)),
          ...(numbers && {
            numbers: Object.fromEntries(others.map(({ option, template }) => [option, template.fill(params)])),
          }),
        }));
        variants.push(variant);
      }
    }
  }
  return variants;
}

function checkUsed(given: readonly string[], used: readonly string[], thirdOption: string): void {
  const unused = given.find((name) => !used.includes(name));
  if (unused === undefined) return;
  throw new InputError(
    message`${field("params")} ${unused} is not used. Write {${unused}} in place of a number in ${field("container")}, ${field("sizes")} or ${field(thirdOption)}.`,
  );
}
