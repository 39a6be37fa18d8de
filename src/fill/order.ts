import { loadContainers } from "../formats/containers/load.js";
import { loadRealSizes } from "../formats/tables/sizes.js";
import type { Container } from "../geometry/container.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import type { FILL, ProfileDirection } from "../options/commands/fill.js";
import { radiusOf } from "../options/lengths.js";
import type { ReadAs } from "../options/read-as.js";
import type { Parsed } from "../options/schema.js";
import { inContainer, type RealSizes } from "../problem/real-sizes.js";
import type { Spacing } from "../problem/spacing.js";

/** The bed that was asked for, with its files read. It is plain data, so a thread can take it. */
export interface Order extends Spacing {
  readonly container: Container;
  readonly sizes?: RealSizes;
  readonly radius?: number;
  readonly n?: number;
  readonly density?: number;
  readonly seed: string;
  readonly profile?: ProfileDirection;
}

export function missingContainer(): InputError {
  return new InputError(message`A bed needs ${field("container")}, as in ${field("container", "box:20,20,20")}.`);
}

/** Reads orders. A file that several of them name is read once. */
export class OrderReader {
  readonly #containers = new Map<string, Container[]>();
  readonly #sizes = new Map<string, RealSizes>();

  constructor(private readonly readAs?: ReadAs) {}

  read(values: Parsed<typeof FILL>): Order {
    const { n, density, gap = 0, clearance = 0, seed = "1", profile } = values;
    const container = this.#containerOf(values.container ?? []);
    const sizes = values.sizes === undefined ? undefined : inContainer(this.#sizesOf(values.sizes), container);
    return { container, sizes, radius: radiusOf(values), n, density, gap, clearance, seed, profile };
  }

  #containerOf(specs: readonly string[]): Container {
    const containers = specs.flatMap((spec) => {
      const loaded = this.#containers.get(spec) ?? loadContainers(spec, undefined, this.readAs);
      this.#containers.set(spec, loaded);
      return loaded;
    });
    if (containers.length === 0) throw missingContainer();
    if (containers.length === 1) return containers[0];
    throw new InputError(
      message`${field("container")} names ${containers.length}, but a bed takes one. For a row for each, add ${field("realizations", "1")}.`,
    );
  }

  #sizesOf(spec: string): RealSizes {
    const sizes = this.#sizes.get(spec) ?? loadRealSizes(spec, undefined, this.readAs);
    this.#sizes.set(spec, sizes);
    return sizes;
  }
}

/** The order of a single bed. */
export function orderOf(values: Parsed<typeof FILL>): Order {
  const order = new OrderReader(values.readAs).read(values);
  values.readAs?.checkUsed();
  return order;
}
