import {
  type Appearance,
  fallsWithin,
  parseSettings,
  planViewOf,
  type Settings,
  settingsOf,
} from "../../src/render/appearance.js";
import { periodicNoteOf, slabNoteOf, summaryOf, titleOf } from "../../src/render/caption.js";
import { paletteOf } from "../../src/render/colors.js";
import { rodKeysOf } from "../../src/render/rods.js";
import { isFlat, type Scene } from "../../src/render/scene.js";
import { createControls } from "./controls.js";
import { element } from "./element.js";
import { legendOf } from "./legend.js";
import { afterKey } from "./orbit.js";
import type { Snapshot } from "./renderer.js";
import { adoptStyle } from "./style.js";
import css from "./viewer.css?inline";
import { Viewport } from "./viewport.js";

export interface ViewerOptions {
  /** Unknown keys and invalid values are ignored. */
  readonly settings?: Readonly<Settings>;
  /** Gets all the settings that differ from the defaults, shortly after the user or the viewer has changed any. */
  onSettings?(settings: Settings): void;
}

export interface Viewer {
  /** Shows another packing, of the same dimension, from the same side. */
  setScene(scene: Scene): void;
  dispose(): void;
}

/** Browsers limit how often a page may rewrite its address. */
const REPORT_DELAY_MS = 150;

/** A picture in the plane has one view and no cut. A cut that misses the container is reset to the container's middle. */
function possibleState(scene: Scene, state: Appearance): Appearance {
  const { focus, cut } = state;
  if (isFlat(scene)) return { ...state, view: planViewOf(scene.facts), focus: [focus[0], focus[1], 0], cut: undefined };
  return cut && !fallsWithin(cut, scene) ? { ...state, cut: { axis: cut.axis } } : state;
}

function snapshotOf(scene: Scene, state: Appearance, last?: Snapshot): Snapshot {
  const isSame = last?.scene === scene && last.state.color === state.color;
  return { scene, state: possibleState(scene, state), palette: isSame ? last.palette : paletteOf(scene, state.color) };
}

/** Fills an element with a picture of a packing, its legend and its controls. */
export function mountViewer(
  host: HTMLElement,
  first: Scene,
  { settings = {}, onSettings }: ViewerOptions = {},
): Viewer {
  const dropStyle = adoptStyle(css);
  const isSolid = !isFlat(first);
  const help = `Drag or use the arrows to ${isSolid ? "turn, with Shift to move" : "move"}. Scroll, pinch, + and − zoom.`;
  const root = host.appendChild(element("div", { className: isSolid ? "viewer-root" : "viewer-root viewer-flat" }));
  const ariaRoleDescription = isSolid ? "3D picture" : "picture";
  const canvas = element("canvas", { tabIndex: 0, role: "application", ariaRoleDescription });
  const viewport = new Viewport(canvas, isSolid, (camera) => change(camera));
  const legend = element("div", { className: "viewer-legend" });
  const notes = element("p", { className: "viewer-notes" });
  let snapshot = snapshotOf(first, parseSettings(settings, first.facts));
  const controls = createControls(() => snapshot, change);
  let reported = settings;
  let report: ReturnType<typeof setTimeout> | undefined;

  function show(next: Snapshot): void {
    const isSame = next.palette === snapshot.palette && next.state.contacts === snapshot.state.contacts;
    if (!isSame || !legend.hasChildNodes())
      legend.replaceChildren(...legendOf(next.palette, rodKeysOf(next.scene, next.state)));
    snapshot = next;
    canvas.ariaLabel = `${titleOf(snapshot.scene.facts)}. ${summaryOf(snapshot.scene.facts)}. ${help}`;
    notes.textContent = [slabNoteOf(next.scene), periodicNoteOf(next.scene)].filter(Boolean).join(". ");
    controls.refresh();
    viewport.show(snapshot);
  }

  function change(part: Partial<Appearance>): void {
    show(snapshotOf(snapshot.scene, { ...snapshot.state, ...part }, snapshot));
    clearTimeout(report);
    report = setTimeout(reportSettings, REPORT_DELAY_MS);
  }

  function reportSettings(): void {
    const shown = settingsOf(snapshot.state, snapshot.scene.facts);
    if (Object.keys({ ...shown, ...reported }).some((name) => shown[name] !== reported[name])) onSettings?.(shown);
    reported = shown;
  }

  // The next thing that the user does may be to download the picture.
  for (const leaving of ["pointerleave", "focusout"]) root.addEventListener(leaving, reportSettings);

  canvas.addEventListener("keydown", (event) => {
    const camera = afterKey(snapshot.state, event, isSolid);
    if (!camera) return;
    event.preventDefault();
    event.stopPropagation();
    change(camera);
  });
  const hint = element("p", { className: "viewer-hint", ariaHidden: "true" }, help);
  root.append(
    element("div", { className: "viewer-stage" }, canvas, controls.zoomButtons, hint),
    legend,
    notes,
    controls.bar,
  );
  change({});

  return {
    setScene: (scene) => {
      show(snapshotOf(scene, snapshot.state, snapshot));
      reportSettings();
    },
    dispose: () => {
      clearTimeout(report);
      viewport.dispose();
      root.remove();
      dropStyle();
    },
  };
}
