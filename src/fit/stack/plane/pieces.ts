// Stacks in the plane. Each piece of an outline gets rows at an angle and an offset of its own.

import { areaOfLoop, boundsOfEdges } from "../../../geometry/outline/edge.js";
import { loopsOf } from "../../../geometry/outline/loops.js";
import { centerOf, length, subtract } from "../../../geometry/vector.js";
import type { OutlineWall } from "../../../geometry/wall.js";
import { CenterGrid } from "../center-grid.js";
import type { Region } from "../region.js";
import type { StackLimits } from "../search.js";
import { type CountedStack, centersOf } from "../sequence.js";
import { RowSearch } from "./search.js";

/** One search for each piece, from the smallest up. A piece is what the region has inside one outer loop. */
function searchesOf(region: Region): RowSearch[] {
  const { walls } = region.container;
  const outline = walls.find((wall): wall is OutlineWall => wall.kind === "outline" && !wall.obstacle);
  const loops = outline
    ? loopsOf(outline).map((edges, i) => ({ edges, area: areaOfLoop(edges), loop: outline.loops[i] }))
    : [];
  const outer = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  if (outer.length < 2) return [new RowSearch(region, walls)];
  return outer.map(({ edges, loop }) => {
    const wall: OutlineWall = { kind: "outline", loops: [loop] };
    return new RowSearch(region.within(wall, boundsOfEdges(edges)), [wall]);
  });
}

/** Leaves out each center that is too near one of an earlier piece. A gap may be wider than the way between two pieces. */
function joined({ radius, slack }: Region, pieces: readonly Float64Array[]): Float64Array {
  const grid = new CenterGrid(pieces[0], 2 * radius);
  for (const centers of pieces.slice(1)) {
    for (let ball = 0; ball < centers.length / 3; ball++) {
      const center = centerOf(centers, ball);
      if (grid.near(center).every((other) => length(subtract(center, other)) >= 2 * radius - slack)) grid.add(center);
    }
  }
  return grid.centers;
}

/** The fullest rows that the search finds. The pieces take turns, and each has at least one trial. */
export function bestRows(region: Region, { isLate, enough }: StackLimits): CountedStack {
  const searches = searchesOf(region);
  const total = (): number => searches.reduce((sum, { stack }) => sum + (stack?.count ?? 0), 0);
  let running = searches.map((search) => search.trials());
  do running = running.filter((trials) => !trials.next().done);
  while (running.length > 0 && total() < enough && !isLate());
  const centers = (most = Infinity): Float64Array => {
    const pieces = searches.map(({ stack }) => centersOf(stack, most));
    return pieces.length === 1 ? pieces[0] : joined(region, pieces).slice(0, 3 * most);
  };
  return { count: total(), centers };
}
