import {
  type Appearance,
  AXES,
  COLORINGS,
  DEFAULT_CAMERA,
  halfWidthOf,
  parseColoring,
  parseCut,
  placeOf,
  SWITCHES,
} from "../../src/render/appearance.js";
import { isFlat, type Scene } from "../../src/render/scene.js";
import { element } from "./element.js";
import { zoomed } from "./orbit.js";

/** The slider's steps from the container's middle to either end. */
const STEPS = 50;

export interface Controls {
  readonly bar: HTMLElement;
  readonly zoomButtons: HTMLElement;
  /** Updates the controls to match the current state. */
  refresh(): void;
}

interface Current {
  readonly scene: Scene;
  readonly state: Appearance;
}

function choice(ariaLabel: string, values: readonly string[], onChoice: (value: string) => void): HTMLSelectElement {
  const select = element("select", { ariaLabel }, ...values.map((value) => element("option", { value }, value)));
  select.addEventListener("change", () => onChoice(select.value));
  return select;
}

function checkbox(onToggle: (checked: boolean) => void): HTMLInputElement {
  const box = element("input", { type: "checkbox" });
  box.addEventListener("change", () => onToggle(box.checked));
  return box;
}

function button(text: string, label: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", ariaLabel: label, title: label, onclick }, text);
}

/** The coordinate at a step of the slider, with just the digits that tell it from the next. */
function coordinateAt(scene: Scene, axis: number, step: number): number {
  const stride = (halfWidthOf(scene, axis) * scene.frame.unit) / STEPS;
  const exponent = Math.floor(Math.log10(stride)) - 1;
  return Number(`${Math.round((scene.frame.origin[axis] + step * stride) / 10 ** exponent)}e${exponent}`);
}

/** `current` gives what is shown now, and `change` alters it. */
export function createControls(current: () => Current, change: (part: Partial<Appearance>) => void): Controls {
  const color = choice("Color by", COLORINGS, (value) => change({ color: parseColoring(value) }));
  const axis = choice("Cut across", ["none", ...AXES], (value) => change({ cut: parseCut(value) }));
  const slider = element("input", { type: "range", min: `${-STEPS}`, max: `${STEPS}`, ariaLabel: "Place of the cut" });
  slider.addEventListener("input", () => {
    const { scene, state } = current();
    if (state.cut) change({ cut: { ...state.cut, at: coordinateAt(scene, state.cut.axis, slider.valueAsNumber) } });
  });
  const reading = element("span", { className: "viewer-reading", ariaHidden: "true" });
  const switches = SWITCHES.map((name) => ({ name, box: checkbox((checked) => change({ [name]: checked })) }));
  const cutting = element("div", { className: "viewer-cut" }, element("label", {}, "Cut", axis), slider, reading);

  const refresh = (): void => {
    const { scene, state } = current();
    const { cut } = state;
    color.value = state.color;
    for (const { name, box } of switches) box.checked = state[name];
    axis.value = cut ? AXES[cut.axis] : "none";
    slider.disabled = !cut;
    slider.valueAsNumber = cut ? Math.round((STEPS * placeOf(cut, scene)) / halfWidthOf(scene, cut.axis)) : 0;
    slider.ariaValueText = cut ? `${AXES[cut.axis]} = ${cut.at ?? coordinateAt(scene, cut.axis, 0)}` : null;
    reading.textContent = slider.ariaValueText;
  };
  return {
    bar: element(
      "div",
      { className: "viewer-bar", role: "group", ariaLabel: "What the picture shows" },
      element("label", {}, "Color", color),
      ...switches.map(({ name, box }) => element("label", {}, box, name[0].toUpperCase() + name.slice(1))),
      ...(isFlat(current().scene) ? [] : [cutting]),
    ),
    zoomButtons: element(
      "div",
      { className: "viewer-zoom" },
      button("+", "Zoom in", () => change(zoomed(current().state, 1))),
      button("−", "Zoom out", () => change(zoomed(current().state, -1))),
      button("↺", "Reset the view", () => change(DEFAULT_CAMERA)),
    ),
    refresh,
  };
}
