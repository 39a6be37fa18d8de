// Shaders work in the picture's axes: x to the right, y up, z toward the eye, about the container's middle.

import {
  BufferAttribute,
  BufferGeometry,
  Matrix3,
  Mesh,
  ShaderMaterial,
  type ShaderMaterialParameters,
  Vector3,
  Vector4,
} from "three";

export type Layer = Mesh<BufferGeometry, ShaderMaterial>;

/** The uniforms of every layer's shaders. The layers share one such object, so one change reaches them all. */
export function createUniforms() {
  return {
    basis: { value: new Matrix3() },
    /** The normal and offset of the plane beyond which balls are cut away. */
    cut: { value: new Vector4() },
    /** The factor on each ball's radius. */
    shrink: { value: 1 },
    /** The width of a device pixel, and of a CSS pixel, in scene units. */
    pixel: { value: 1 },
    point: { value: 1 },
    /** How far the container reaches from its middle. */
    reach: { value: 1 },
    ink: { value: new Vector3() },
  };
}

export type Uniforms = ReturnType<typeof createUniforms>;

const PRELUDE = /* glsl */ `
  uniform mat3 basis;
  uniform vec4 cut;
  uniform float shrink, pixel, point, reach;
  uniform vec3 ink;
  const vec3 LIGHT = vec3(-0.40, 0.52, 0.755);

  float beyondCut(vec3 place) {
    return dot(cut.xyz, place) - cut.w;
  }

  // Depth cueing: deeper points get less light, which separates a ball from those behind it.
  float depthCue(vec3 place) {
    float buried = cut.w > 1e3 ? 0.0 : 0.12;
    return 1.0 - buried - 0.36 * smoothstep(0.75, -0.9, place.z / reach);
  }
`;

const VERTEX_PRELUDE = /* glsl */ `
  vec4 projected(vec3 place) {
    return projectionMatrix * viewMatrix * vec4(place * basis, 1.0);
  }
`;

/** The colors of a ball. The alpha of `paint` is its mark: 0 for none, 1 for a dot and 2 for a square. */
export const BALL_SHADING = /* glsl */ `
  const vec3 SHADOW = vec3(0.03, 0.06, 0.19);

  vec3 marked(vec4 paint, vec2 offset, float radius) {
    float away = paint.a > 1.5 ? max(abs(offset.x), abs(offset.y)) : length(offset);
    return mix(paint.rgb, vec3(1.0), min(paint.a, 1.0) * clamp((0.17 - away) * radius / pixel + 0.5, 0.0, 1.0));
  }

  vec3 shaded(vec3 color, vec3 normal, vec3 place) {
    float lit = 0.5 + 0.5 * dot(normal, LIGHT);
    float rim = 0.72 + 0.28 * smoothstep(0.0, 0.55, normal.z);
    float specular = max(dot(normal, normalize(LIGHT + vec3(0.0, 0.0, 1.0))), 0.0);
    vec3 matte = mix(SHADOW, color, (0.50 + 0.56 * lit * lit) * rim * depthCue(place));
    return mix(matte, vec3(1.0), (0.42 * pow(specular, 70.0) + 0.12 * pow(specular, 9.0)) * depthCue(place));
  }

  vec3 section(vec3 color) {
    return mix(color, vec3(1.0), 0.16);
  }
`;

export interface LayerParts extends ShaderMaterialParameters {
  /** Each attribute's values, and how many of them a vertex has. */
  readonly attributes: Readonly<Record<string, readonly [values: Float32Array, size: number]>>;
  readonly index: Uint32Array;
}

export function createLayer(shared: Uniforms, { attributes, index, ...material }: LayerParts): Layer {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(index, 1));
  for (const [name, [values, size]] of Object.entries(attributes)) {
    geometry.setAttribute(name, new BufferAttribute(values, size));
  }
  const layer = new Mesh(
    geometry,
    new ShaderMaterial({
      ...material,
      transparent: true,
      forceSinglePass: true,
      uniforms: { ...shared, ...material.uniforms },
      vertexShader: PRELUDE + VERTEX_PRELUDE + material.vertexShader,
      fragmentShader: PRELUDE + material.fragmentShader,
    }),
  );
  layer.frustumCulled = false;
  return layer;
}

export function disposeLayer(layer: Layer): void {
  layer.geometry.dispose();
  layer.material.dispose();
}

/** The two triangles of a quadrilateral, by its corners. Bit 0 of a corner is its end, and bit 1 its side. */
const QUAD = [0, 1, 2, 2, 1, 3];

/** Lists the triangles of these quadrilaterals, each of which has four vertices in a row. */
export function indexQuads(quads: Iterable<number>, index: { [position: number]: number }): void {
  let position = 0;
  for (const quad of quads) for (const corner of QUAD) index[position++] = 4 * quad + corner;
}

/** Each item of `size` numbers, `times` times in a row. */
export function repeated(values: readonly number[], size: number, times: number): Float32Array {
  const all = new Float32Array(values.length * times);
  for (let i = 0; i < all.length; i++) all[i] = values[Math.floor(i / (size * times)) * size + (i % size)];
  return all;
}
