import { BufferAttribute, DoubleSide } from "three";
import { detailOf, surfacePoints } from "../../../src/render/balls.js";
import type { Palette } from "../../../src/render/colors.js";
import { icosphere } from "../../../src/render/icosphere.js";
import type { Scene } from "../../../src/render/scene.js";
import { BALL_SHADING, createLayer, indexQuads, type Layer, repeated, type Uniforms } from "./layer.js";

function centersOf({ balls }: Scene): number[] {
  return balls.filter((_, i) => i % 4 < 3);
}

function radiiOf({ balls }: Scene): number[] {
  return balls.filter((_, i) => i % 4 === 3);
}

/**
 * Each sphere is an impostor: a square that faces the camera, on which the shader ray-traces it. The square stays at
 * the center's depth. Nothing intersects a ball, so an object is in front of it exactly if it is in front of its
 * center.
 */
export function sphereLayer(scene: Scene, uniforms: Uniforms): Layer {
  return createLayer(uniforms, {
    attributes: { position: [repeated(centersOf(scene), 3, 4), 3], size: [repeated(radiiOf(scene), 1, 4), 1] },
    index: new Uint32Array(6 * scene.facts.n),
    vertexShader: /* glsl */ `
      attribute float size;
      attribute vec4 paint;
      flat varying vec4 ball, ballPaint;
      varying vec2 offset;
      void main() {
        ball = vec4(basis * position, size * shrink);
        ballPaint = paint;
        offset = (2.0 * vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) - 1.0) * (1.0 + pixel / ball.w);
        gl_Position = projected(ball.xyz + vec3(offset * ball.w, 0.0));
      }`,
    fragmentShader: /* glsl */ `${BALL_SHADING}
      flat varying vec4 ball, ballPaint;
      varying vec2 offset;
      void main() {
        float pixels = ball.w / pixel;
        vec3 normal = vec3(offset, sqrt(max(1.0 - dot(offset, offset), 0.0)));
        vec3 front = ball.xyz + ball.w * normal;
        vec3 color = marked(ballPaint, offset, ball.w);
        vec4 seen = vec4(shaded(color, normal, front), clamp((1.0 - length(offset)) * pixels + 0.5, 0.0, 1.0));
        if (cut.w < 1e3) {
          // The ray meets the plane inside the ball, or behind it, or before it.
          float sunk = beyondCut(front) / ball.w / max(cut.z, 1e-4);
          float inside = 1.0 - length(vec3(offset, normal.z - sunk));
          float margin = inside / max(fwidth(inside), 1e-6);
          vec3 face = section(color) * mix(0.55, 1.0, clamp(margin - 0.5, 0.0, 1.0));
          float share = clamp(margin + 0.5, 0.0, 1.0);
          seen = sunk > normal.z ? vec4(face, min(share, seen.a)) : vec4(mix(seen.rgb, face, share), seen.a);
        }
        if (seen.a < 0.02) discard;
        gl_FragColor = seen;
      }`,
  });
}

/** Draws these spheres only, in this order. */
export function listSpheres({ geometry }: Layer, balls: readonly number[]): void {
  if (!geometry.index) return;
  indexQuads(balls, geometry.index.array);
  geometry.index.needsUpdate = true;
  geometry.setDrawRange(0, 6 * balls.length);
}

/** Balls of any shape, as one mesh. A cut exposes a ball's back faces, and these are painted as a flat section. */
export function shapeLayer(scene: Scene, uniforms: Uniforms): Layer {
  const { n } = scene.facts;
  const { directions, triangles } = icosphere(detailOf(scene));
  const corners = triangles.flat();
  const points = new Float32Array(3 * n * directions.length);
  const index = new Uint32Array(n * corners.length);
  for (let ball = 0; ball < n; ball++) {
    points.set(surfacePoints(scene, ball).flat(), 3 * ball * directions.length);
    index.set(
      corners.map((corner) => ball * directions.length + corner),
      ball * corners.length,
    );
  }
  const layer = createLayer(uniforms, {
    attributes: { position: [points, 3], sphere: [repeated(scene.balls, 4, directions.length), 4] },
    index,
    side: DoubleSide,
    vertexShader: /* glsl */ `
      attribute vec4 sphere, paint;
      flat varying vec4 ball, ballPaint;
      varying vec3 place, outward;
      void main() {
        ball = vec4(basis * sphere.xyz, sphere.w * shrink);
        ballPaint = paint;
        place = basis * mix(sphere.xyz, position, shrink);
        outward = basis * normal;
        gl_Position = projected(place);
      }`,
    fragmentShader: /* glsl */ `${BALL_SHADING}
      flat varying vec4 ball, ballPaint;
      varying vec3 place, outward;
      void main() {
        if (beyondCut(place) > 0.0 || (!gl_FrontFacing && beyondCut(ball.xyz) < -3.0 * ball.w)) discard;
        vec3 color = marked(ballPaint, (place.xy - ball.xy) / ball.w, ball.w);
        vec3 seen = gl_FrontFacing ? shaded(color, normalize(outward), place) : section(color);
        gl_FragColor = vec4(seen * mix(0.55, 1.0, clamp(-beyondCut(place) / pixel - 0.5, 0.0, 1.0)), 1.0);
      }`,
  });
  layer.geometry.computeVertexNormals();
  return layer;
}

export function paintBalls({ geometry }: Layer, { swatches, swatchOf }: Palette): void {
  const paints = swatches.map(({ color, mark }) => [
    ...color.map((value) => value / 255),
    [undefined, "dot", "square"].indexOf(mark),
  ]);
  const perBall = geometry.getAttribute("position").count / swatchOf.length;
  const values = repeated(
    swatchOf.flatMap((swatch) => paints[swatch]),
    4,
    perBall,
  );
  const known = geometry.getAttribute("paint");
  if (known instanceof BufferAttribute) known.set(values).needsUpdate = true;
  else geometry.setAttribute("paint", new BufferAttribute(values, 4));
}
