import { extent, least } from "d3-array";
import type { TargetedMouseEvent, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
import { InputError } from "../../src/input/input-error.js";
import { describeParams } from "../../src/parameters/parameters.js";
import { type Figure, figureOf, type PlotAxes } from "../../src/plot/draw.js";
import { pointsOf, type Spot } from "../../src/plot/svg.js";
import type { FoundRow } from "../../src/server/results.js";
import { Gap } from "../parts/facts.js";
import { Icon } from "../parts/icon.js";
import { showCoveringRadius, showDensity } from "../parts/numbers.js";
import { saveFile } from "../parts/save-file.js";
import { navigate, type Query, rowAddress } from "../shell/location.js";
import type { PlotView } from "./plot-view.js";

/** Pixels for each point of the SVG. Its text then has the size of the page's small text. */
const ZOOM = 1.5;
/** How near the pointer must be to a row's marker, in points. */
const REACH = 16;
/** The same for a dot between the cells of a heat map. */
const DOT_REACH = 3;
/** Away from every row, a distance up or down counts this much of one sideways. */
const UPWARD_WEIGHT = 0.05;

const RESULTS = {
  density: { title: "Density", show: (row: FoundRow) => showDensity(row.density) },
  coveringRadius: { title: "Covering radius", show: (row: FoundRow) => showCoveringRadius(row.coveringRadius) },
  radius: { title: "Radius", show: (row: FoundRow) => showRadius(row.radius) },
  gap: { title: "Gap", show: (row: FoundRow) => <Gap gap={row.gap} /> },
};

export type Result = keyof typeof RESULTS;

/** The SVG of the command `plot`, as wide as its place on the page. Each row in it leads to its packing. */
export function Plot({ view, result, query }: { view: PlotView; result: Result; query: Query }): VNode {
  const { x, y, study } = view;
  const axes: PlotAxes = y ? { x, y, z: result } : { x, y: result };
  const against = y ? `against ${x} and ${y}` : `against ${x}`;
  const { title, show } = RESULTS[result];

  const element = useRef<HTMLElement>(null);
  const [pixels, setPixels] = useState(0);
  useLayoutEffect(() => {
    const resizer = new ResizeObserver(([{ contentRect }]) => setPixels(contentRect.width));
    resizer.observe(element.current as HTMLElement);
    return () => resizer.disconnect();
  }, []);
  const figure = useMemo(
    () => (pixels > 0 ? figureOrReason(view, { ...axes, width: pixels / ZOOM / pointsOf(1) }) : undefined),
    [view, pixels],
  );

  const [pointer, setPointer] = useState<Place>();
  const drawn = typeof figure === "object" ? figure : undefined;
  const pointed = pointer && drawn && spotAt(drawn.spots, pointer);
  const row = pointed?.row as FoundRow | undefined;
  const open = (event: TargetedMouseEvent<HTMLElement>): void => {
    const spot = drawn && spotAt(drawn.spots, placeOf(event));
    if (spot) navigate(rowAddress(spot.row as FoundRow, query));
  };
  const save = (): void =>
    saveFile(
      `${[result, x, y].filter(Boolean).join("-")}.svg`,
      new Blob([figureOf(study, axes).svg], { type: "image/svg+xml" }),
    );
  return (
    <figure ref={element}>
      <figcaption>
        <span>
          <b>{title}</b> <span class="muted">{against}</span>
        </span>
        {drawn && (
          <button type="button" class="button quiet" aria-label={`Download ${title} ${against} as SVG`} onClick={save}>
            <Icon name="download" />
            SVG
          </button>
        )}
      </figcaption>
      {typeof figure === "string" && <p class="muted">{figure}</p>}
      {drawn && (
        // biome-ignore lint/a11y/useKeyWithClickEvents: the table has a link for each point.
        <div
          class={pointed ? "chart pointing" : "chart"}
          role="img"
          aria-label={`${title} ${against}. The table has the values.`}
          onPointerMove={(event) => setPointer(placeOf(event))}
          onPointerLeave={() => setPointer(undefined)}
          onClick={open}
        >
          {/* A plot escapes all its text. */}
          <div aria-hidden dangerouslySetInnerHTML={{ __html: drawn.svg }} />
          {pointed && <i style={{ left: `${ZOOM * pointed.x}px`, top: `${ZOOM * pointed.y}px` }} />}
        </div>
      )}
      {row && (
        <p class="readout">
          {describeParams({ ...row.params, n: row.n })}: <b>{show(row)}</b>
        </p>
      )}
    </figure>
  );
}

function figureOrReason({ study }: PlotView, axes: PlotAxes): Figure | string {
  try {
    return figureOf(study, axes);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

type Place = Pick<Spot, "x" | "y">;

function placeOf({ clientX, clientY, currentTarget }: TargetedMouseEvent<HTMLElement>): Place {
  const { left, top } = currentTarget.getBoundingClientRect();
  return { x: (clientX - left) / ZOOM, y: (clientY - top) / ZOOM };
}

function spotAt(spots: readonly Spot[], { x, y }: Place): Spot | undefined {
  const inCell = spots.find(
    ({ cell }) => cell && x >= cell.left && x <= cell.right && y >= cell.top && y <= cell.bottom,
  );
  const distance = (spot: Spot): number => (spot.cell ? Infinity : Math.hypot(spot.x - x, spot.y - y));
  const nearest = least(spots, distance);
  if (nearest && distance(nearest) <= (inCell ? DOT_REACH : REACH)) return nearest;
  if (spots.some(({ cell }) => cell)) return inCell;
  // The side of a spike is far from every row.
  const [top = 0, bottom = 0] = extent(spots, (spot) => spot.y);
  const beside = spots.filter((spot) => Math.abs(spot.x - x) <= REACH && y >= top && y <= bottom);
  return least(beside, (spot) => Math.hypot(spot.x - x, UPWARD_WEIGHT * (spot.y - y)));
}
