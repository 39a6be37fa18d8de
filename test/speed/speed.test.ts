import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseContainers } from "../../src/problem/container.js";
import { speedRange } from "../../src/speed/bounds/bounds.js";
import { boundOver } from "../../src/speed/bounds/interval.js";
import { checkGrid, checkSpeed } from "../../src/speed/check.js";
import { samplerOf } from "../../src/speed/evaluate.js";
import { parseSpeed } from "../../src/speed/expression.js";
import { programOf } from "../../src/speed/program.js";
import { damaged, unlessRefused } from "../support/files.js";

const speedAt = (text: string, x = 0, y = 0, z = 0) => samplerOf(parseSpeed(text))(x, y, z)[0];
const check = (container: string, text: string) => () =>
  checkSpeed(parseSpeed(text), parseContainers(container)[0], "It");

interface Formula {
  text: string;
  at(point: number[]): number;
}

/** Random expressions that are defined everywhere, each with its meaning in plain JavaScript. */
const { formula } = fc.letrec<{ formula: Formula }>((tie) => {
  const unary = (spell: (a: string) => string, f: (a: number) => number) =>
    tie("formula").map((a): Formula => ({ text: spell(a.text), at: (point) => f(a.at(point)) }));
  const binary = (spell: (a: string, b: string) => string, f: (a: number, b: number) => number) =>
    fc
      .tuple(tie("formula"), tie("formula"))
      .map(([a, b]): Formula => ({ text: spell(a.text, b.text), at: (point) => f(a.at(point), b.at(point)) }));
  return {
    formula: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.oneof(
        fc.nat(2).map((axis): Formula => ({ text: "xyz"[axis], at: (point) => point[axis] })),
        fc.constantFrom(0.5, 1, 2, 3).map((value): Formula => ({ text: `${value}`, at: () => value })),
      ),
      binary(
        (a, b) => `(${a} + ${b})`,
        (a, b) => a + b,
      ),
      binary(
        (a, b) => `(${a} - ${b})`,
        (a, b) => a - b,
      ),
      binary(
        (a, b) => `(${a} * ${b})`,
        (a, b) => a * b,
      ),
      binary(
        (a, b) => `(${a} / (2 + sin(${b})))`,
        (a, b) => a / (2 + Math.sin(b)),
      ),
      binary(
        (a, b) => `((2 + cos(${a}))^tanh(${b}))`,
        (a, b) => (2 + Math.cos(a)) ** Math.tanh(b),
      ),
      binary((a, b) => `max(${a}, ${b})`, Math.max),
      unary(
        (a) => `(-${a}^2)`,
        (a) => -(a ** 2),
      ),
      unary(
        (a) => `log(1 + abs(${a}))`,
        (a) => Math.log(1 + Math.abs(a)),
      ),
      unary(
        (a) => `sqrt(1 + exp(-${a}^2))`,
        (a) => Math.sqrt(1 + Math.exp(-(a ** 2))),
      ),
    ),
  };
});
const coordinate = fc.integer({ min: -997, max: 997 }).map((k) => k / 997);
const point = fc.tuple(coordinate, coordinate, coordinate);

describe("expressions", () => {
  test.each([
    ["x + y + 1", ["x+y+1", "1 + y + x", "f = X + Y + 1", "f(x,y,z) = 2(x+1) − x + y − 1", "(2x + 2y + 2)/2"]],
    ["x^2 + 1", ["1 + x*x", "x**2+1", "x² + 1", "1 + xx", "2 - (1 - x^2)"]],
    ["2*(x + 1)*(y + 1)", ["(y+1)(1+x)*2", "2(x+1)(y+1)"]],
    ["exp(x) + 0.3", ["0.1 + e^x + 0.2", "EXP(x) + .3"]],
    ["max(1, x, y)", ["max(y, max(x, 1))"]],
  ])("every spelling of %s has that key", (key, spellings) => {
    expect(spellings.map((text) => parseSpeed(text).key)).toEqual(spellings.map(() => key));
  });

  test("constant and linear speeds are recognized however they are spelled", () => {
    expect(parseSpeed("2(x+1) - x - z/4")).toMatchObject({ kind: "linear", level: 2, slope: [1, 0, -0.25] });
    expect(parseSpeed("sqrt(4) + x^2 - x*x")).toMatchObject({ kind: "linear", level: 2, slope: [0, 0, 0] });
    expect(parseSpeed("x*y + 2").kind).toBe("formula");
  });

  test("powers bind as they do on paper", () => {
    expect([speedAt("-x^2", 3), speedAt("(-x)^2", 3), speedAt("2^x^2", 3), speedAt("2^-x", 3)]).toEqual([
      -9, 9, 512, 0.125,
    ]);
    expect(speedAt("2x^2", 3)).toBe(18);
    expect(speedAt("2pi")).toBeCloseTo(2 * Math.PI, 13);
  });

  test.each([
    ["x + sqr(y)", /unknown name "sqr" at position 5\. Did you mean "sqrt"/],
    ["1 + * x", /missing value at position 5/],
    ["1 + x +", /missing value at position 8/],
    ["", /missing value at position 1/],
    ["(1 + x", /unclosed "\(" at position 1/],
    ["1 + x)", /unmatched "\)" at position 6/],
    ["sin x", /no "\(" after sin at position 5/],
    ["0,5 + x", /comma at position 2/],
    ["1/2x", /ambiguous product at position 4/],
    ["x 2", /no operator at position 3/],
    ["process.exit(1)", /unknown name "process" at position 1/],
    ["x % 2", /stray "%" at position 3/],
    ["x + 1/0", /infinite or undefined everywhere/],
    [`${"(".repeat(65)}x${")".repeat(65)}`, /position 65\. The limit is 64/],
    [`1${"+x".repeat(1000)}`, /2001 characters\. The limit is 2000/],
  ])("bad expression %# is refused with the cause", (text, message) => {
    expect(() => parseSpeed(text)).toThrow(message);
  });

  test("the longest chains within the limits are read", () => {
    expect(parseSpeed(`${"-".repeat(1998)}x`).key).toBe("x");
    expect(parseSpeed(`1${"+x".repeat(999)}`).key).toBe("999*x + 1");
    expect(speedAt(`x${"^x".repeat(999)}`, 1)).toBe(1);
  });

  test("an expression keeps its meaning, and its key parses back to itself", () => {
    const property = fc.property(formula, point, ({ text, at }, [x, y, z]) => {
      const { key } = parseSpeed(text);
      expect(parseSpeed(key).key).toBe(key);
      expect(Math.abs(speedAt(key, x, y, z) - at([x, y, z]))).toBeLessThan(1e-9 * (1 + Math.abs(at([x, y, z]))));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("the gradient is the limit of differences", () => {
    const text = "sqrt(2 + x*y) + (2 + z)^x / cos(y) + tanh(x)*log(3 + z) + min(exp(x), abs(y))^1.5 + sin(z)^3";
    const at = [0.3, -0.4, 0.2];
    const [, ...gradient] = samplerOf(parseSpeed(text))(at[0], at[1], at[2]);
    const moved = (axis: number, by: number) => speedAt(text, ...at.with(axis, at[axis] + by));
    for (const axis of [0, 1, 2])
      expect(gradient[axis]).toBeCloseTo((moved(axis, 1e-5) - moved(axis, -1e-5)) / 2e-5, 7);
  });

  test("the bounds over a box hold the value at a point in it", () => {
    const property = fc.property(formula, point, ({ text, at }, [x, y, z]) => {
      const box = { min: [x - 0.3, y - 0.01, z - 2], max: [x + 0.1, y + 1, z] } as const;
      const { low, high } = boundOver(programOf(parseSpeed(text)), box);
      const value = at([x, y, z]);
      expect(Math.max(low - value, value - high)).toBeLessThan(1e-9 * (1 + Math.abs(value)));
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test("the bounds in the mean value form hold the value at a point in a small box", () => {
    const property = fc.property(formula, point, ({ text, at }, [x, y, z]) => {
      const box = { min: [x - 0.03, y, z - 0.1], max: [x, y + 0.02, z + 0.01] } as const;
      const { low, high } = speedRange(parseSpeed(text), box);
      const value = at([x, y, z]);
      expect(Math.max(low - value, value - high)).toBeLessThan(1e-9 * (1 + Math.abs(value)));
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });

  test("a damaged expression gives a speed or a refusal", () => {
    const property = fc.property(damaged("f = 2.5e0 + min(x^2, sin(-y))/(3 + 2z)**2"), (text) => {
      expect(["linear", "formula", undefined]).toContain(unlessRefused(() => parseSpeed(text))?.kind);
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });
});

describe("a speed in its container", () => {
  test.each([
    ["sphere:r=2", "1 - x", /is (0|-[\d.]+) at \([12], 0, 0\), in the container sphere:r=2/],
    ["sphere", "1 - x", /is 0 at \(1, 0, 0\)/],
    ["sphere", "1 - 0.6x - 0.8y", /is \S+ at \(0\.6, 0\.8, 0\)/],
    ["octant", "x", /is 0 at \(0, /],
    ["cube", "0", /is 0 at/],
    ["cube", "sqrt(x) + 1", /is undefined at \(-/],
    ["cube", "1 + 1/(x - 0.3)^2", /is infinite at \(0\.3, /],
    ["cube", "2 - log(abs(x - 1/7))", /is infinite at \(0\.142857/],
    ["cube", "1 - 2exp(-1e10((x - 0.123)^2 + (y - 0.2)^2 + (z + 0.31)^2))", /is -1 at \(0\.123, 0\.2, -0\.31\)/],
    ["sphere", "sqrt(1 - x^2 - y^2 - z^2)", /is 0 at/],
    ["sphere", "1 + sin(7x + 1)", /is 0 at/],
  ])("%s refuses %s, with a point", (container, text, message) => {
    expect(check(container, text)).toThrow(message);
  });

  test.each([
    ["sphere", "1.001 - x^2 - y^2 - z^2"],
    ["sphere", "1 + sqrt(1 - x^2 - y^2 - z^2)"],
    ["sphere", "1.0000001 - 0.6x - 0.8y"],
    ["octant", "1 + sqrt(x)"],
    ["shell:inner=0.4", "1/(x^2 + y^2 + z^2)"],
    ["cube", "x^2 - 2x*y + y^2 + 0.001"],
    ["cube:edge=1e-60", "1 + 1e60 x"],
  ])("%s accepts %s, whatever it is outside", (container, text) => {
    expect(check(container, text)).not.toThrow();
  });

  test("a grid with too many nodes is refused, with a step that will do", () => {
    const [cube] = parseContainers("cube");
    expect(() => checkGrid(0.001, cube)).toThrow(/limit is 20000000\. Use 0\.00[34]\d or more/);
    expect(() => checkGrid(0, cube)).toThrow(/positive length/);
    expect(() => checkGrid(0.005, cube)).not.toThrow();
  });
});
