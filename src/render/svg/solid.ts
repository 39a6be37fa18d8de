// The picture of a packing in 3D, painted from the back to the front.

import { type Appearance, cutPlane } from "../appearance.js";
import type { Palette } from "../colors.js";
import { rodsOf, shrunken } from "../rods.js";
import type { Scene } from "../scene.js";
import { type BallPainter, RIM, rodElement } from "./balls.js";
import { ContainerDrawing } from "./container.js";
import { DepthBuffer } from "./depth-buffer.js";
import type { Page } from "./page.js";
import { ballSilhouette, rodSilhouette, type Silhouette } from "./silhouette.js";
import { group } from "./text.js";

/** Up to this many, hidden balls are kept too, so that someone who edits the figure can uncover them. */
const MAX_KEPT = 1000;

/** The deepest balls are darkened by this fraction, in `SHADES` steps. Each step of each color needs a gradient. */
const DEEPEST_SHADE = 0.27;
const SHADES = 6;

/** A ball or a rod. `paint` gives its SVG elements, darkened by the fraction `shade`. */
interface Piece {
  readonly silhouette: Silhouette;
  paint(shade: number): string[];
}

/** From the nearest to the farthest. */
function piecesOf(
  scene: Scene,
  appearance: Appearance,
  page: Page,
  paintBall: (ball: number, silhouette: Silhouette, shade: number) => string[],
): Piece[] {
  const cut = appearance.cut && cutPlane(appearance.cut, scene, page.basis);
  const drawn = appearance.contacts ? shrunken(scene) : scene;
  const balls = scene.contactCounts.flatMap((_, ball): Piece[] => {
    const silhouette = ballSilhouette(drawn, ball, page, cut);
    return silhouette ? [{ silhouette, paint: (shade) => paintBall(ball, silhouette, shade) }] : [];
  });
  const rods = (appearance.contacts ? rodsOf(scene) : []).flatMap((rod): Piece[] => {
    const silhouette = rodSilhouette(rod, page, cut);
    return silhouette ? [{ silhouette, paint: (shade) => [rodElement(silhouette, rod.color, shade)] }] : [];
  });
  const isOnPage = ({ silhouette: { middle, radius, loops } }: Piece): boolean =>
    page.has(middle, radius) || Boolean(loops?.flat().some((point) => page.has(point)));
  return [...balls, ...rods].filter(isOnPage).sort((a, b) => b.silhouette.depth - a.silhouette.depth);
}

/** How much to darken a silhouette for its depth among these, which are sorted from the nearest. */
function shading(silhouettes: readonly Silhouette[], page: Page): (silhouette: Silhouette) => number {
  const nearest = silhouettes[0]?.depth;
  // A few balls at nearly one depth are lit alike.
  const range = Math.max(nearest - (silhouettes.at(-1)?.depth ?? 0), (4 * silhouettes[0]?.radius) / page.scale);
  return ({ depth }) => (DEEPEST_SHADE * Math.round((SHADES * (nearest - depth)) / range)) / SHADES;
}

export function solidElements(
  scene: Scene,
  appearance: Appearance,
  page: Page,
  palette: Palette,
  painter: BallPainter,
): string[] {
  const pieces = piecesOf(scene, appearance, page, (ball, silhouette, shade) =>
    painter.paint(silhouette, palette.swatches[palette.swatchOf[ball]], shade),
  );
  const silhouettes = pieces.map(({ silhouette }) => silhouette);
  const depthBuffer = new DepthBuffer(page);
  const visible = new Set(silhouettes.filter((silhouette) => depthBuffer.addBehind(silhouette)));

  const container = appearance.walls ? new ContainerDrawing(scene.container, page) : undefined;
  const shadeOf = shading(silhouettes, page);
  const balls = pieces
    .filter(({ silhouette }) => pieces.length <= MAX_KEPT || visible.has(silhouette))
    .toReversed()
    .flatMap(({ silhouette, paint }) => [
      ...paint(shadeOf(silhouette)),
      ...(container && visible.has(silhouette) ? container.obstaclesOver(silhouette) : []),
    ]);

  return [
    ...group("container-behind", container?.behind() ?? []),
    ...group("balls", balls, RIM),
    ...group("container-in-front", container?.before(depthBuffer) ?? []),
  ];
}
