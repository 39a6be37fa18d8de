import { MathUtils, MOUSE, OrthographicCamera, TOUCH } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { add, length, scale } from "../../src/geometry/vector.js";
import {
  basisOf,
  type Camera,
  DEFAULT_CAMERA,
  MAX_FOCUS_DISTANCE,
  MAX_ZOOM,
  MIN_ZOOM,
} from "../../src/render/appearance.js";

/** Far enough to be outside the scene wherever the focus is. */
const EYE_DISTANCE = 5;

/** At exactly 90 degrees the camera's azimuth would be undefined. */
const MAX_ELEVATION = 89.99;

const TURN_PER_KEY = 10;
const SHIFT_PER_KEY = 0.1;
const ZOOM_PER_STEP = 1.25;

/** To the right and up. */
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function zoomed({ zoom }: Camera, steps: number): Partial<Camera> {
  return { zoom: MathUtils.clamp(zoom * ZOOM_PER_STEP ** steps, MIN_ZOOM, MAX_ZOOM) };
}

/** What a key does to the camera, if anything. An arrow moves the packing as a drag that way would. */
export function afterKey(camera: Camera, event: KeyboardEvent, canTurn: boolean): Partial<Camera> | undefined {
  const { key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  if (key === "+" || key === "=") return zoomed(camera, 1);
  if (key === "-") return zoomed(camera, -1);
  if (key === "0" || key === "Home") return DEFAULT_CAMERA;
  if (!Object.hasOwn(ARROWS, key)) return undefined;
  const [across, upward] = ARROWS[key];
  const { view, zoom } = camera;
  if (canTurn && !event.shiftKey) {
    const elevation = MathUtils.clamp(view.elevation - TURN_PER_KEY * upward, -90, 90);
    return { view: { azimuth: (view.azimuth - TURN_PER_KEY * across) % 360, elevation } };
  }
  const { right, up } = basisOf(view);
  const focus = add(camera.focus, scale(add(scale(right, across), scale(up, upward)), -SHIFT_PER_KEY / zoom));
  return length(focus) <= MAX_FOCUS_DISTANCE ? { focus } : {};
}

/** A camera that the mouse and fingers move. */
export class Orbit {
  readonly eye = new OrthographicCamera(-1, 1, 1, -1, 0, 2 * EYE_DISTANCE);
  readonly #controls: OrbitControls;
  #isPlacing = false;

  constructor(canvas: HTMLCanvasElement, canTurn: boolean, onMove: (camera: Camera) => void) {
    this.eye.up.set(0, 0, 1);
    this.#controls = new OrbitControls(this.eye, canvas);
    Object.assign(this.#controls, { minZoom: MIN_ZOOM, maxZoom: MAX_ZOOM, maxTargetRadius: MAX_FOCUS_DISTANCE });
    if (!canTurn) {
      Object.assign(this.#controls, {
        enableRotate: false,
        zoomToCursor: true,
        mouseButtons: { LEFT: MOUSE.PAN, MIDDLE: MOUSE.DOLLY, RIGHT: MOUSE.PAN },
        touches: { ONE: TOUCH.PAN, TWO: TOUCH.DOLLY_PAN },
      });
    }
    this.#controls.addEventListener("change", () => this.#isPlacing || onMove(this.#camera()));
  }

  place({ view, zoom, focus }: Camera): void {
    const { toward } = basisOf({ ...view, elevation: MathUtils.clamp(view.elevation, -MAX_ELEVATION, MAX_ELEVATION) });
    this.eye.position.set(...add(focus, scale(toward, EYE_DISTANCE)));
    this.eye.zoom = zoom;
    this.#controls.target.set(...focus);
    this.#isPlacing = true;
    this.#controls.update();
    this.#isPlacing = false;
  }

  dispose(): void {
    this.#controls.dispose();
  }

  #camera(): Camera {
    const { target } = this.#controls;
    const { x, y, z } = this.eye.position.clone().sub(target);
    const [azimuth, elevation] = [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))].map(MathUtils.radToDeg);
    return { view: { azimuth, elevation }, zoom: this.eye.zoom, focus: [target.x, target.y, target.z] };
  }
}
