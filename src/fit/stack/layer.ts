import { add, scale, type Vector } from "../../geometry/vector.js";
import { type Net, type Shift, WHOLE } from "./lattices.js";
import type { Orientation } from "./orientations.js";
import type { Region } from "./region.js";
import { type Row, type Runs, siteOf } from "./row.js";

/** The sites of a layer, which may lie at any height w. */
export abstract class Pattern {
  #prismCount?: number;

  constructor(
    readonly region: Region,
    readonly orientation: Orientation,
  ) {}

  /** How many of its sites are in the region. */
  count(w: number): number {
    if (this.#prismCount !== undefined) return this.#prismCount;
    let count = 0;
    this.#forEachRun(w, (_, runs) => {
      for (let run = 0; run < runs.length; run += 2) count += runs[run + 1] - runs[run];
    });
    if (this.orientation.isPrism) this.#prismCount = count;
    return count;
  }

  forEachSite(w: number, visit: (site: Vector) => void): void {
    this.#forEachRun(w, (row, runs) => {
      for (let run = 0; run < runs.length; run += 2) {
        for (let k = runs[run]; k < runs[run + 1]; k++) visit(siteOf(row, k));
      }
    });
  }

  /** Visits each row as its first site in local coordinates, its spacing along u and its length. */
  protected abstract forEachRow(visit: (u: number, v: number, spacing: number, length: number) => void): void;

  #forEachRun(w: number, visit: (row: Row, runs: Runs) => void): void {
    const { axes } = this.orientation;
    const base = scale(axes[2], w);
    this.forEachRow((u, v, spacing, length) => {
      const from = add(base, add(scale(axes[0], u), scale(axes[1], v)));
      const row = { from, step: scale(axes[0], spacing), length };
      if (length > 0) visit(row, this.region.runsOf(row));
    });
  }
}

/** A net with one site at `origin`, in local coordinates. */
export class NetPattern extends Pattern {
  constructor(
    region: Region,
    orientation: Orientation,
    private readonly net: Net,
    private readonly origin: Shift,
  ) {
    super(region, orientation);
  }

  protected forEachRow(visit: (u: number, v: number, spacing: number, length: number) => void): void {
    const { min, max } = this.orientation.bounds;
    const [spacing, pitch] = [this.net.spacing, this.net.pitch].map((length) => 2 * this.region.radius * length);
    const lastRow = Math.floor((max[1] - this.origin[1]) / pitch + WHOLE);
    for (let row = Math.ceil((min[1] - this.origin[1]) / pitch - WHOLE); row <= lastRow; row++) {
      const start = this.origin[0] + (this.net.isStaggered && row % 2 !== 0 ? spacing / 2 : 0);
      const first = Math.ceil((min[0] - start) / spacing - WHOLE);
      const last = Math.floor((max[0] - start) / spacing + WHOLE);
      visit(start + first * spacing, this.origin[1] + row * pitch, spacing, last - first + 1);
    }
  }
}

/** Sites that are listed one by one, in local coordinates. */
export class ListedPattern extends Pattern {
  constructor(
    region: Region,
    orientation: Orientation,
    private readonly sites: readonly Shift[],
  ) {
    super(region, orientation);
  }

  protected forEachRow(visit: (u: number, v: number, spacing: number, length: number) => void): void {
    for (const [u, v] of this.sites) visit(u, v, 2 * this.region.radius, 1);
  }
}
