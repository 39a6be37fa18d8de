import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCampaignFile, readCampaignFile } from "../../src/formats/campaign-file.js";
import { InputError } from "../../src/input/input-error.js";
import { saved } from "../support/files.js";

test.each([
  "container: [sphere, cube]\nn: 2..5,8\nseed: 007\nrestarts: 3",
  "Container:\n  - sphere\n  - cube\nN: [2..5, 8]\nSEED: '007'\nrestarts:\u00a03 # few",
  '{\n\t"container": ["sphere", "cube"],\n\t"n": ["2..5", 8], "seed": "007", "restarts": 3\n}',
])("a campaign's values are read as the text of flags (%#)", (text) => {
  const { n, ...rest } = parseCampaignFile(text, "c.yaml").fields;
  expect({ n: String(n), ...rest }).toEqual({ container: ["sphere", "cube"], n: "2..5,8", seed: "007", restarts: "3" });
});

test.each([
  ["n: 2\nrestart: 5", /c.yaml, line 2: unknown key "restart". Did you mean "restarts"\?/],
  ["n: 2\nN: 3", /line 2: "n" is given twice/],
  ["n: 2\nseed:", /line 2: "seed" has no value/],
  ['{"seed": null}', /line 1: "seed" has no value/],
  ["seed: [1, 2]", /line 1: "seed" must be a single value/],
  ["container: {sphere: 1}", /line 1: "container" must be a value or a list/],
  ["n: [2\nseed: 1", /line 2: this is not valid YAML/],
  ["- sphere", /is not a campaign/],
  ["", /is not a campaign/],
])("%j is refused with its defect", (text, message) => {
  expect(() => parseCampaignFile(text, "c.yaml")).toThrow(message);
});

test("aliases that would expand a billionfold are refused", () => {
  const levels = Array.from({ length: 9 }, (_, i) => `  - &a${i + 1} [${Array(10).fill(`*a${i}`)}]`);
  expect(() => parseCampaignFile(["n:", "  - &a0 [1]", ...levels].join("\n"), "c.yaml")).toThrow(/alias/);
});

test("any text gives a campaign or an input error", () => {
  const unit = fc.constantFrom(
    "n",
    "seed",
    ": ",
    "\n",
    "  ",
    "- ",
    "[",
    "]",
    "{",
    "}",
    "&a ",
    "*a",
    "? ",
    "!!int ",
    "1",
  );
  const property = fc.property(fc.string({ unit, maxLength: 15 }), (text) => {
    try {
      return typeof parseCampaignFile(text, "c.yaml").fields === "object";
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a name saved in Windows-1252 is read", () => {
  expect(readCampaignFile(saved("c.yaml", Buffer.from("n: 2\nname: café", "latin1"))).fields.name).toBe("café");
});

test("a parameter keeps the letter case of its name, and may have a list of values", () => {
  const { fields } = parseCampaignFile("params:\n  D: 4..8:1\n  d: [1, 2]", "c.yaml");
  expect(fields).toEqual({ params: { D: "4..8:1", d: ["1", "2"] } });
});

test.each([
  "speed: {a}*z",
  "speed: {a}",
  "speed: {a} + z",
  "speed:\n  - {a}*z",
  "sizes: [1, {q}]",
  "speed: [1 + {a}*z]",
  "sizes: {q}:50%,1:50%",
])("%j needs quotes, and the message says so", (text) => {
  expect(() => parseCampaignFile(`n: 2\n${text}\nseed: 1`, "c.yaml")).toThrow(/line [23]: .*Put quotes around/);
});
