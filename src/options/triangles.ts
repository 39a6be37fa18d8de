import * as v from "valibot";
import { asText, mustBe, type Schema } from "./values.js";

/** The triangles of an icosahedron, each split in four again and again. */
export const TRIANGLE_COUNTS: readonly number[] = [20, 80, 320, 1280, 5120, 20_480];

const DEFAULT_TRIANGLES = 1280;

const EXPECTED = `one of ${TRIANGLE_COUNTS.join(", ")}`;

/** The number of triangles for each ball of an STL file. */
export const triangleCount: Schema<number> = v.optional(
  v.pipe(
    asText(EXPECTED),
    v.check((given) => TRIANGLE_COUNTS.includes(Number(given)), mustBe(EXPECTED)),
    v.transform(Number),
  ),
  DEFAULT_TRIANGLES,
);
