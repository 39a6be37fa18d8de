// Size distributions as laboratories and instruments report them.

import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSizeTable } from "../../../src/formats/tables/sizes/table.js";
import { loadRealSizes } from "../../../src/formats/tables/sizes.js";
import { ReadAs } from "../../../src/options/read-as.js";
import { saved } from "../../support/files.js";
import { noticesOf } from "../../support/notices.js";

const sample = (name) => join(import.meta.dirname, "..", "samples", "misread", `${name}.csv`);
const read = (text, readAs?) =>
  parseSizeTable(text, "f", { most: 1000, isRelative: false, readAs: readAs && new ReadAs(readAs) });

/** The percentage below each diameter, as `by mass 1=0 2=100`. */
function curve({ distribution: { kind, by, shares } }) {
  const points = shares.map(
    ({ radius, percent }) => `${Number((2 * radius).toPrecision(4))}=${Number(percent.toPrecision(4))}`,
  );
  return `${kind === "mass" ? "exact" : by} ${points.join(" ")}`;
}

const LASER = "mass 20=0 28=10 40=35 56=70 80=92 112=100";

test.each([
  ...["clean", "renamed", "classes", "under", "channels", "wide"].map((name) => [`laser-${name}`, LASER]),
  ["q0", "number 10=0 20=20 40=60 80=100"],
  ["q0-clean", "number 10=0 20=20 40=60 80=100"],
  ["mesh-numbers", "mass 0.5=0 0.71=6 1=16 1.4=40 2=100"],
  ["sieve-pan", "mass 0.125=0 0.25=1.6 0.425=14 0.85=52 2=88 4.75=100"],
])("%s.csv is the curve %s", (name, expected) => {
  expect(curve(loadRealSizes(sample(name)))).toBe(expected);
});

const CURVE = "mass 1=0 2=30 4=100";

test.each([
  ["x0/µm;Q3/%\n1,00;0,00\n2,00;30,00\n4,00;100,00\n", CURVE],
  ["x0/µm\tQ0/%\n1\t0\n2\t30\n4\t100\n", "number 1=0 2=30 4=100"],
  ["xo / µm;Q3 / %;xm / µm;q3lg\n1;0;;\n2;30;1,41;1,0\n4;100;2,83;2,3\n", CURVE],
  ["x [mm],Q3(x) [%],q3 [%/mm]\n1,0,0\n2,30,30\n4,100,35\n", CURVE],
  ["Sample;beads 7\nRefractive index;1,52\n\nKorngröße [mm];Durchgang [%]\n1;0\n2;30\n4;100\n", CURVE],
  ["Maschenweite in mm;Rückstand in g\n4;0\n2;70\n1;30\nBoden;0\nSumme;100\n", CURVE],
  ["Tamis (mm);Refus cumulés (%)\n4;0\n2;70\n1;100\n", CURVE],
  ["Tamiz;Abertura (mm);% que pasa\nNº 5;4;100\nNº 10;2;30\nNº 18;1;0\n", CURVE],
  ["Сито, мм;Остаток, %\n4;0\n2;70\n1;30\n", CURVE],
  ["Sieve,Retained (g)\n#5,0\n#10,70\n#18,30\nPan,0\n", CURVE],
  ['Tamiz,% pasa\n3/8",100\n#4,30\n#8,0\n', "mass 2.36=0 4.75=30 9.525=100"],
  ["Sieve,Size (mm),Retained\n5,4,0 g\n10,2,14 g\n18,1,6 g\n", CURVE],
  ["Sample name\td (0.5)\t1\t2\t4\nmy beads\t2.4\t30\t70\t\n", CURVE],
  ["Sieve (mm),% passing,Min,Max\n1,0,0,5\n2,30,20,40\n4,100,90,100\n", CURVE],
  ["Sieve (mm),Retained (%),Cumulative (%)\n4,0,0\n2,70,70\n1,30,100\n", CURVE],
  ["Sieve (mm),Mass retained,Cumulative mass retained\n4,0,0\n2,63,63\n1,27,90\n", CURVE],
  ["diameter,Q₀ (%)\n1,0\n2,30\n4,100\n", "number 1=0 2=30 4=100"],
  ["Sieve,% passing\nNo. 5,100\nNo. 10,30\nNo. 18,0\n", CURVE],
  ['US mesh,% passing\n3/8",100\n4,30\n8,0\n', "mass 2.36=0 4.75=30 9.525=100"],
  ["Sieve,Mass (g)\n4 mm,0\n2 mm,70\n1000 µm,30\n", CURVE],
  [
    "Opening (mm),Tare (g),Gross (g),Retained (g),Retained (%)\n4,300,300,0,0\n2,310,450,140,70\n1,290,350,60,30\n",
    CURVE,
  ],
  ["Sieve size (mm),Weight %\n4,0\n2,70\n1,30\n", CURVE],
  ["opening,percent passing\n2,30\n4,100\n", CURVE],
  ["sieve (mm),retained\n4,0\n2,70\n<2,30\n", CURVE],
  ["d_min,d_max,mass fraction\n1,2,0.3\n2,4,0.7\n", CURVE],
  ["From (µm),To (µm),Count\n0,2,3\n2,4,7\n", "number 1=0 2=30 4=100"],
  ["Size class (mm),Mass (%)\n1-2,30\n2 – 4,70\n>4,0\n", CURVE],
  ["Size,Mass (%)\n-4+2,70\n-2,30\n", CURVE],
  ["Size,% passing\n1 to 2 mm,30\n2 to 4 mm,100\n", CURVE],
  ["from,to,mass %\n1,2,30\n3,4,70\n", "mass 1=0 2=30 3=30 4=100"],
  ["Size (µm),% Volume In\n1,30\n2,70\n4,\n", CURVE],
  ["Size (µm),Number Density (%)\n1,30\n2,70\n4,0\n", "number 1=0 2=30 4=100"],
  ["Size(um),%Chan\n4,70\n2,30\n1,0\n", CURVE],
  ["No.,Diameter (µm),q (%),Undersize (%)\n1,1,0,0\n2,2,30,30\n3,4,70,100\n", CURVE],
  ["Channel Diameter,Diff.,Cum. <\n(Lower),Volume,Volume\num,%,%\n1,30,0\n2,70,30\n4,,100\n", CURVE],
  ["Bin center (mm),Number (%)\n1.5,30\n2.5,70\n", "number 1=0 2=30 3=100"],
  ["Class midpoint,Volume %\n2,30\n8,60\n32,10\n", "mass 1=0 4=30 16=90 64=100"],
  ["Size (mm),1,2,4\n% passing,0,30,100\n", CURVE],
  ["Sample,Result type,1,2,4\nA,Number,30,70,\n", "number 1=0 2=30 4=100"],
  ["diameter,mass fraction\n1,0.3\n2,0.7\n", "exact 1=30 2=70"],
])("%j is the curve %s", (text, expected) => {
  expect(curve(read(text))).toBe(expected);
});

test.each([
  ["Sieve,Retained (g)\n5,0\n10,70\n18,30\n", "Sieve=mesh", CURVE],
  ["Mesh size,% passing\n5,100\n10,30\n18,0\n", "Mesh size=mesh", CURVE],
  ["diameter,Volume (%)\n1,30\n2,70\n4,0\n", "Volume (%)=mass-retained", CURVE],
  ["Distribution:,Number\nSize(um),%Pass\n1,0\n2,30\n4,100\n", "%Pass=number-passing", "number 1=0 2=30 4=100"],
  ["x0/µm,Q3/%,Q0/%\n1,0,0\n2,30,80\n4,100,100\n", "Q0/%=ignore", CURVE],
  ["Seula (mm);Läpäisy (%)\n1;0\n2;30\n4;100\n", "Seula (mm)=diameter", undefined],
])("%j is refused, and shows %j", (text, readAs, expected) => {
  expect(() => read(text)).toThrow(`readAs: ${JSON.stringify(readAs)}`);
  if (expected) expect(curve(read(text, readAs))).toBe(expected);
});

test.each([
  ["Seula (mm);Läpäisy (%)\n1;0\n2;30\n4;100\n", "Seula=diameter,2=mass-passing"],
  ["1 0\n2 30\n4 100\n", "1=diameter,2=mass-passing"],
  ["Sample,1,2,4\nA,30,70,\nB,50,50,\n", "A=mass-retained"],
  ["diameter,Batch 1\n1,0\n2,30\n4,100\n", "Batch 1=mass-passing"],
  ["diameter,Sample A,Sample B\n1,0,0\n2,50,30\n4,100,100\n", "Sample B=mass-passing"],
])("%j is read with %j, and only with it", (text, readAs) => {
  expect(() => read(text)).toThrow(/readAs/);
  expect(curve(read(text, readAs))).toBe(CURVE);
});

test.each([
  ["Tyler mesh,% passing\n5,100\n10,30\n16,0\n", /no heading names diameter/],
  ["Tyler series\nmesh,% passing\n5,100\n10,30\n16,0\n", /only the mesh numbers of ASTM E11/],
  ["mesh,% passing\n5,100\n9,30\n16,0\n", /"9" is not the number of a sieve/],
  ["size (phi),% passing\n1,0\n2,100\n", /no heading names diameter/],
  ["x0/µm,Q2/%\n1,0\n2,100\n", /"Q2\/%" is not understood/],
  ["diameter,cumulative area (%)\n1,0\n2,100\n", /is not understood/],
  ["opening,cumulative retained (g)\n4,0\n2,60\n1,95\n", /is not understood/],
  ["opening,% retained\n4,0\n2,60\n1,30\n", /add up to 90%/],
  ["opening,retained (g)\n4,10\n2,60\n1,30\n", /line 2: the coarsest class has no upper bound/],
  ["opening,retained (g)\n4,0\n2,\n1,30\n", /line 3: the share is missing/],
  ["radius,count\n#DIV/0!,1\n2,3\n", /line 2: the radius is "#DIV\/0!"/],
  ["opening (mm),% passing\n8,100\n#4,30\n2,0\n", /line 3: this row names a sieve by its number/],
  ["mesh,retained\n,0\n10,70\n18,30\n", /line 2: the size is missing/],
  ["from,to,mass %\n1,3,30\n2,4,70\n", /line 3: this class overlaps another/],
  ["Bin center,cumulative %\n1,30\n2,100\n", /is not understood/],
  ["Opening (mm)\n1\n2\n", /no column says how much is in each/],
  ["opening,% passing\n2 mm,100\n500 µm,30\n250,0\n", /line 4: .* has no unit, and the table has several/],
])("%j is refused with the cause", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("D10, D50 and D90 are those of the instrument's own report, and the pan's class is named", () => {
  // laser-wide.csv reports d(0.5) = 46.2 and d(0.9) = 77.4.
  expect(noticesOf(() => loadRealSizes(sample("laser-classes")))[0]).toMatch(
    /D10 = 28 µm, D50 = 46.2 µm, D90 = 77.45 µm\./,
  );
  expect(noticesOf(() => loadRealSizes(sample("sieve-pan")))[0]).toMatch(
    /finest 1.6% are the class from 0.125 to 0.25 mm/,
  );
});

test("a unit's sign survives Windows-1252", () => {
  const path = saved("a.csv", Buffer.from("Korngröße;Durchgang\n2 mm;100\n500 µm;0\n", "latin1"));
  expect(curve(loadRealSizes(path))).toBe("mass 0.5=0 2=100");
});

test("every way to report the same classes gives the same curve", () => {
  const property = fc.property(
    fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 2, maxLength: 12 }),
    fc.boolean(),
    (grams, descends) => {
      const total = grams.reduce((a, b) => a + b);
      const percent = (i) => (100 * (grams[i] ?? 0)) / total;
      const below = (i) => (100 * grams.slice(0, i).reduce((a, b) => a + b, 0)) / total;
      const edge = (i) => 3 * 2 ** i;
      const table = (heading, rowOf, count = grams.length + 1) => {
        const rows = Array.from({ length: count }, (_, i) => rowOf(i));
        return curve(read([heading, ...(descends ? rows.reverse() : rows)].join("\n")));
      };
      const curves = [
        table("opening,percent passing", (i) => [edge(i), below(i)]),
        table("opening,cumulative % retained", (i) => [edge(i), 100 - below(i)]),
        table("opening,retained (g)", (i) => [edge(i), grams[i] ?? 0]),
        table("size,%Chan", (i) => [edge(i), percent(i - 1)]),
        table("lower,upper,volume %", (i) => [edge(i), edge(i + 1), percent(i)], grams.length),
        table("size,mass (g)", (i) => [`${edge(i)}-${edge(i + 1)}`, grams[i]], grams.length),
      ];
      expect(new Set(curves).size).toBe(1);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});
