import {
  Colors,
  DxfWriter,
  LWPolylineFlags,
  point2d,
  point3d,
  TextHorizontalAlignment,
  TextVerticalAlignment,
} from "@tarikjabiri/dxf";
import { lengthUnitOf } from "../../geometry/length-units.js";
import type { Vector } from "../../geometry/vector.js";
import { type Arc, type Curve, type Loop, ovalOf } from "../boundary/curves.js";
import { labelSize } from "../svg/labels.js";
import { LAYERS, type Plan, withYUp } from "./plan.js";

/** A DXF text's height is that of its digits, which is this share of its font's size. */
const DIGIT_HEIGHT = 0.7;

const pointOf = ([x, y]: Vector): ReturnType<typeof point3d> => point3d(x, y, 0);

const isElliptical = ({ arc }: Pick<Curve, "arc">): boolean => arc !== undefined && arc.radii[0] !== arc.radii[1];

/** DXF's arcs always run counterclockwise, and an ellipse's angles start at its major axis. */
function addArc(dxf: DxfWriter, arc: Arc): void {
  const { center, radii, start, sweep } = arc;
  const [a, b] = radii;
  const turn = 2 * Math.PI;
  const first = (Math.min(start, start + sweep) - (a < b ? turn / 4 : 0) + 2 * turn) % turn;
  const last = first + Math.abs(sweep);
  if (isElliptical({ arc })) {
    const major = a < b ? point3d(0, b, 0) : point3d(a, 0, 0);
    dxf.addEllipse(pointOf(center), major, Math.min(a, b) / Math.max(a, b), first, last);
  } else if (sweep === turn) dxf.addCircle(pointOf(center), a);
  else dxf.addArc(pointOf(center), a, (360 * first) / turn, (360 * last) / turn);
}

/** One closed entity, so that a machine cuts it in one pass. A polyline cannot hold a part of an ellipse. */
function addLoop(dxf: DxfWriter, loop: Loop): void {
  const oval = ovalOf(loop);
  if (oval) {
    addArc(dxf, { ...oval, start: oval.radii[0] < oval.radii[1] ? Math.PI / 2 : 0, sweep: 2 * Math.PI });
  } else if (loop.some(isElliptical)) {
    for (const { from, to, arc } of loop) {
      if (arc) addArc(dxf, arc);
      else dxf.addLine(pointOf(from), pointOf(to));
    }
  } else {
    const vertices = loop.map(({ from: [x, y], arc }) => ({
      point: point2d(x, y),
      bulge: arc && Math.tan(arc.sweep / 4),
    }));
    dxf.addLWPolyline(vertices, { flags: LWPolylineFlags.Closed });
  }
}

export function writeDxf(plan: Plan, hasLabels: boolean): string {
  const { container, loops, discs } = withYUp(plan);
  const { min, max } = container.bounds;
  const dxf = new DxfWriter();
  dxf.setUnits(lengthUnitOf(container.unit)?.dxfCode ?? 0);
  dxf.setVariable("$EXTMIN", { 10: min[0], 20: min[1], 30: 0 });
  dxf.setVariable("$EXTMAX", { 10: max[0], 20: max[1], 30: 0 });
  const startLayer = (name: string, color: Colors): void => dxf.setCurrentLayerName(dxf.addLayer(name, color).name);

  startLayer(LAYERS.outline, Colors.Blue);
  for (const loop of loops) addLoop(dxf, loop);
  startLayer(LAYERS.discs, Colors.Red);
  for (const { center, radius } of discs) dxf.addCircle(pointOf(center), radius);
  if (hasLabels) {
    startLayer(LAYERS.labels, Colors.White);
    for (const [ball, { center, radius }] of discs.entries()) {
      const text = String(ball + 1);
      dxf.addText(pointOf(center), DIGIT_HEIGHT * labelSize(text, radius), text, {
        horizontalAlignment: TextHorizontalAlignment.Center,
        verticalAlignment: TextVerticalAlignment.Middle,
        secondAlignmentPoint: pointOf(center),
      });
    }
  }
  return `${dxf.stringify()}\n`;
}
