import { DoubleSide } from "three";
import { ballAt } from "../../../src/formats/figure/balls.js";
import { pointAt, type Scene } from "../../../src/formats/figure/scene.js";
import { add, normalized, scale, subtract, type Vector } from "../../../src/problem/vector.js";
import { createLayer, indexQuads, type Layer, type LayerParts, repeated, type Uniforms } from "./layer.js";

/** Balls shrink to this share of their radius when contacts are shown. */
export const SHRUNK = 0.42;

/** Half the width of a contact's rod, as a share of the smaller ball's radius. */
const ROD = 0.075;

/** A strip along each segment, which faces the eye. `halfWidth` is an expression of the shader. */
function stripLayer(
  segments: readonly number[],
  uniforms: Uniforms,
  halfWidth: string,
  parts: Partial<LayerParts>,
): Layer {
  const count = segments.length / 6;
  const index = new Uint32Array(6 * count);
  indexQuads(Array(count).keys(), index);
  const ends = (end: number): Float32Array =>
    repeated(
      segments.filter((_, i) => Math.floor(i / 3) % 2 === end),
      3,
      4,
    );
  return createLayer(uniforms, {
    ...parts,
    attributes: { position: [ends(0), 3], end: [ends(1), 3], ...parts.attributes },
    index,
    side: DoubleSide,
    vertexShader: /* glsl */ `
      attribute vec3 end;
      attribute vec2 rod;
      flat varying float toWall;
      varying vec3 place;
      varying float across;
      void main() {
        vec2 run = (basis * (end - position)).xy;
        vec2 sideways = normalize(vec2(-run.y, run.x) + vec2(1e-9, 0.0));
        toWall = rod.y;
        across = float(gl_VertexID & 2) - 1.0;
        place = basis * ((gl_VertexID & 1) == 0 ? position : end);
        gl_Position = projected(place + vec3(sideways * across * ${halfWidth}, 0.0));
      }`,
  });
}

/** The container's edges and silhouette. */
export function outlineLayer(segments: readonly number[], uniforms: Uniforms): Layer {
  return stripLayer(segments, uniforms, "(0.6 * point + 0.5 * pixel)", {
    depthWrite: false,
    fragmentShader: /* glsl */ `
      varying vec3 place;
      varying float across;
      void main() {
        float cover = clamp((1.0 - abs(across)) * (0.6 * point / pixel + 0.5), 0.0, 1.0);
        gl_FragColor = vec4(ink, cover * mix(0.6, 1.0, smoothstep(-0.6, 0.2, place.z / reach)));
      }`,
  });
}

/** A rod for each contact, between the shrunken balls. One to a wall is thinner and paler. */
export function contactLayer(scene: Scene, uniforms: Uniforms): Layer {
  const segments: number[] = [];
  const rods: number[] = [];
  const surfaceToward = (ball: number, goal: Vector): Vector => {
    const { center, radius } = ballAt(scene, ball);
    return add(center, scale(normalized(subtract(goal, center)), 0.97 * SHRUNK * radius));
  };
  const { contacts, wallContacts } = scene;
  for (let i = 0; i < contacts.length; i += 2) {
    const [first, second] = [ballAt(scene, contacts[i]), ballAt(scene, contacts[i + 1])];
    segments.push(...surfaceToward(contacts[i], second.center), ...surfaceToward(contacts[i + 1], first.center));
    rods.push(ROD * Math.min(first.radius, second.radius), 0);
  }
  for (let i = 0; i < wallContacts.length; i += 4) {
    const place = pointAt(wallContacts, i + 1);
    segments.push(...surfaceToward(wallContacts[i], place), ...place);
    rods.push(0.6 * ROD * ballAt(scene, wallContacts[i]).radius, 1);
  }
  return stripLayer(segments, uniforms, "max(rod.x, 0.5 * pixel)", {
    attributes: { rod: [repeated(rods, 2, 4), 2] },
    fragmentShader: /* glsl */ `
      flat varying float toWall;
      varying vec3 place;
      varying float across;
      void main() {
        if (beyondCut(place) > 0.0) discard;
        vec3 color = mix(vec3(0.66, 0.69, 0.74), vec3(0.86, 0.52, 0.72), toWall);
        gl_FragColor = vec4(color * (0.55 + 0.45 * sqrt(max(1.0 - across * across, 0.0))) * daylight(place), 1.0);
      }`,
  });
}
