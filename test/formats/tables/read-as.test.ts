// A column that could change the answer is understood or refused, and the refusal shows the way out.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseRows } from "../../../src/formats/packings/csv.js";
import { parseRadiusTable } from "../../../src/formats/tables/radius-table.js";
import { parseSizeTable } from "../../../src/formats/tables/sizes/table.js";
import { parseSamples } from "../../../src/formats/tables/speed-samples.js";
import { ReadAs } from "../../../src/options/read-as.js";

const sample = (name) => readFileSync(join(import.meta.dirname, "..", "samples", "misread", `${name}.csv`), "utf8");

const balls = (text, readAs?) => {
  const { centers, radii } = parseRows(text, "f", readAs);
  return centers.map((center, i) => [...center, ...(radii ? [radii[i]] : [])].join(" ")).join(", ");
};
const sizes = (text, readAs?) =>
  parseSizeTable(text, "f", { most: 99, isRelative: false, readAs })
    .grades.map(({ radius, amount }) => `${radius}:${amount}`)
    .join(" ");
const speeds = (text, readAs?) => parseSamples(text, "f", readAs).columns.join(" ");
const radii = (text, readAs?) => [...parseRadiusTable(text, "f", readAs)].join(" ");

test.each([
  [balls, sample("column-d"), "-1 0 0 1.5, 1 0 0 1, 0 3 0 0.5"],
  ...["diam", "dia", "Dp", "Durchmesser", "particle_diameter"].map((name) => [
    balls,
    `x,y,z,${name}\n1,2,3,4`,
    "1 2 3 2",
  ]),
  [balls, "x,y,z,rad\n1,2,3,4", "1 2 3 4"],
  [balls, sample("mixed-units"), "0 0 0 2, 1 0 0 2"],
  [balls, "x_mm;y_mm;z_mm;d_um\n1,5;2;3;500", "1.5 2 3 0.25"],
  [balls, "x,y,z,r\nmm,mm,mm,in\n1,2,3,1", "1 2 3 25.4"],
  [balls, "# x y z r\n# m m m cm\n1 2 3 50", "1 2 3 0.5"],
  [balls, "x,y,z,r,unit\n1,2,3,4,mm\n1,0,0,2,cm", "1 2 3 4, 10 0 0 20"],
  [balls, "p_x; p_y; p_z; v_x; v_y; v_z; w_x; diameters;\n1; 2; 3; 0; 0; 0; 0; 1.8;", "1 2 3 0.9"],
  [balls, '"coordinates:0","coordinates:1","coordinates:2","Points:0","Points:1","Points:2"\n1,2,3,1,2,3', "1 2 3"],
  [balls, "id,type,x,y,z,vx,vy,vz,Velocity:0,speed,mass\n7,1,1,2,3,0,0,0,1,2.5,9", "1 2 3"],
  [balls, "x,y,z,radius,diameter,foo\n1,2,3,0.33,0.67,5", "1 2 3 0.33"],
  [balls, "#format x_y_z_r_matId\n1 2 3 0.5 0", "1 2 3 0.5"],
  [balls, "x,y,z,radius,travelTime\n1,2,3,0.5,0.25", "1 2 3 0.25"],
  [balls, "0.5\nD. R. Smith\n1 2 3", "1 2 3"],
  [sizes, sample("unit-column"), "1:3 0.25:4"],
  [sizes, sample("unknown-heading"), "1:1 2:1 2.5:1"],
  ...["Durchmesser", "diameter (1e-3 m)", "Diamètre des particules", "Диаметр, мм", "# Dp"].map((name) => [
    sizes,
    `${name}\n2\n4`,
    "1:1 2:1",
  ]),
  [sizes, "2 mm\n500 µm\n", "2:1 0.5:1"],
  [sizes, "No. of balls,diameter\n3,2\n1,4", "1:3 2:1"],
  [sizes, "Radius;Stück\n1;3\n2;1", "1:3 2:1"],
  [sizes, "diameter,number of balls,price\n2,3,1.5\n4,1,7", "1:3 2:1"],
  [speeds, "x,y,z,v\n1,2,3,4", "1 2 3 4"],
  [speeds, "x,y,z,u,v,w,speed\n1,2,3,0,3,4,5", "1 2 3 5"],
  [speeds, "x (km),y (km),z (m),sound speed (m/s)\n1,2,300,1500", "1 2 0.3 1.5"],
  [speeds, "c [km/s],x [m],y [m],z [m]\n1.5,1,2,3", "1 2 3 1500"],
  [radii, "n\tbest_radius\truns_of_10_reaching_it\n2\t0.5\t10", "2,0.5"],
  [radii, "Best radii\n2 0.5", "2,0.5"],
])("the columns are understood (%#)", (read, text, expected) => {
  expect(read(text)).toBe(expected);
});

test.each([
  [balls, "x,y,z,volume\n1,2,3,4", "volume=diameter", undefined],
  [balls, "x,y,z,size\n1,2,3,4", "size=diameter", "1 2 3 2"],
  [balls, "x,y,z,Halkaisija (mm)\n1,2,3,4", "Halkaisija (mm)=diameter", "1 2 3 2"],
  [balls, "x,y,z,$d$ eff\n1,2,3,4", "4=diameter", "1 2 3 2"],
  [balls, "a,b,c,diameter\n1,2,3,4", "a=x,b=y,c=z", "1 2 3 2"],
  [balls, "x,y,z,r,diameter\n1,2,3,3.74,4", "diameter=ignore", "1 2 3 3.74"],
  [balls, "0,0.5,0,0.1\n1,-0.5,0,0.1\n", "1=x,2=y,3=z,4=radius", "0 0.5 0 0.1, 1 -0.5 0 0.1"],
  [balls, "# centers and diameters\n1.5 2 3 4", "1=x,2=y,3=z", undefined],
  [balls, "1.5 2 3 4 5 6", "1=x,2=y,3=z", undefined],
  [sizes, "Halkaisija\n2\n4", "Halkaisija=diameter", "1:1 2:1"],
  [sizes, "# Halkaisija\n2\n4", "Halkaisija=diameter", "1:1 2:1"],
  [sizes, "diameter (log)\n2\n4", "diameter (log)=diameter", "1:1 2:1"],
  [sizes, "Diameters of my bearings\n\n2\n4", "1=diameter", "1:1 2:1"],
  [sizes, "balls,radius\n3,1\n1,2", "balls=count", "1:3 2:1"],
  [sizes, "radius,kpl\n1,3\n2,1", "kpl=count", "1:3 2:1"],
  [sizes, "radius,mass (g)\n1,4\n2,33", "mass (g)=mass-share", undefined],
  [sizes, "diameter,yksikkö\n2,mm\n500,um", "yksikkö=unit", "1:1 0.25:1"],
  [speeds, sample("velocity"), "5=speed", undefined],
  [speeds, "x,y,z,f,g\n1,2,3,4,5", "g=speed", "1 2 3 5"],
  [speeds, "x,y,z,slowness\n1,2,3,4", "slowness=speed", "1 2 3 4"],
  [radii, "n,container_radius\n2,2", "container_radius=container-size", "2,0.5"],
  [radii, [1, 2, 3, 4, 5, 6, 7, 8].map((n) => `${n} ${n + 1}`).join("\n"), "2=container-size", undefined],
  [radii, "# distances for ssp\n2 2", "2=radius", "2,2"],
])("a column that could change the answer is refused with the way out (%#)", (read, text, readAs, expected) => {
  expect(() => read(text)).toThrow(`readAs: ${JSON.stringify(readAs)}`);
  if (expected) expect(read(text, new ReadAs(readAs))).toBe(expected);
});

test.each([
  [balls, "1.5 2 3 4", "4=diameter", "1.5 2 3 2"],
  [balls, "7 1 2 3", "1=ignore", "1 2 3"],
  [balls, "x,y,z,r,d\n1,2,3,9,4", " D = Diameter ", "1 2 3 2"],
  [balls, "x,y,z,radius\n1,2,3,4", "radius=ignore", "1 2 3"],
  [balls, 'x,y,z,"size, outer (mm)"\n1,2,3,4', "size, outer=radius", "1 2 3 4"],
  [sizes, "radius\n2\n4", "radius=diameter", "1:1 2:1"],
  [radii, "n,container_radius\n2,3\n3,5", "2=container-size-1..n", `2,${2 / 3} 3,0.6`],
])("readAs overrides headings and positions (%#)", (read, text, readAs, expected) => {
  expect(read(text, new ReadAs(readAs))).toBe(expected);
});

test("an entry must match a column in one of a command's tables", () => {
  const readAs = new ReadAs("Dp=diameter,best=radius");
  sizes("Dp\n2\n4", readAs);
  expect(() => readAs.checkUsed()).toThrow(/"best=radius", which matches no column.* f has "Dp"/);
  radii("n,best\n2,0.5", readAs);
  readAs.checkUsed();
  expect(() => new ReadAs("1=x").checkUsed()).toThrow(/No table was read/);
});

test("a number that fits two kinds of table needs its file's name", () => {
  const readBoth = (readAs) => [sizes("1\n2", readAs), parseRadiusTable("0.5 2", "g.txt", readAs)];
  expect(() => readBoth(new ReadAs("1=radius"))).toThrow(/Both f and g.txt have a column 1/);
  expect(readBoth(new ReadAs("g.txt:1=radius,g.txt:2=n"))).toEqual(["1:1 2:1", new Map([[2, 0.5]])]);
});

test.each([
  ["Dp", /Write it like/],
  ["Dp=diamter", /Did you mean "diameter"/],
  ["a=x,A=y", /names "A" twice/],
])("readAs %j is refused", (text, message) => {
  expect(() => new ReadAs(text)).toThrow(message);
});
