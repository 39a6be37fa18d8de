import { expect, test } from "vitest";
import { depthIn, outlined, svg } from "../../support/drawings.js";
import { noticesOf } from "../../support/notices.js";

const { PI } = Math;
const read = (content: string, attributes = "") => outlined("part.svg", svg(content, attributes));
const PLATE = '<rect width="100" height="60" fill="gray"/>';
const hole = (attributes: string) => `<circle cx="30" cy="20" r="10" ${attributes}/>`;
const HOLED = 6000 - 100 * PI;
const SQUARES = "M0 0h10v10h-10z M2 2h2v2h-2z";

test.each([
  ["a rounded rectangle", '<rect x="1" y="2" width="10" height="6" ry="2"/>', 44 + 4 * PI],
  ["a polygon", '<polygon points="0,0 4,0 0-3"/>', 6],
  ["a semicircle whose radius is too small", '<path d="M0 0a1 1 0 0 0 10 0z"/>', 12.5 * PI],
  ["three quarters of a circle", '<path d="M0 0H5A5 5 0 1 1 0-5z"/>', 18.75 * PI],
  ["a plate with a notch", '<path d="M0 0H3A2 2 0 0 0 7 0H10V5H0z"/>', 50 - 2 * PI],
  [
    "loose lines and arcs",
    '<line x2="10"/><path d="M10 4A2 2 0 0 0 10 0M0 4H10"/><polyline points="0 4 0 0"/>',
    40 + 2 * PI,
  ],
  ["a filled path without its last side", '<path fill="red" d="M0 0H4L0 3"/>', 6],
  ["subpaths by the even-odd rule", `<path fill-rule="evenodd" d="${SQUARES}"/>`, 96],
  ["subpaths that wind the same way", `<path d="${SQUARES}"/>`, 100],
  ["subpaths that wind opposite ways", '<path d="M0 0h10v10h-10z m2 2v2h2v-2z"/>', 96],
  ["subpaths that are drawn as lines", `<path fill="none" stroke="red" d="${SQUARES}"/>`, 96],
  ["a white hole", PLATE + hole('fill="#FFF"'), HOLED],
  [
    "a white page behind it",
    `<rect x="-5" y="-5" width="200" height="200" fill="white" stroke="#fff"/>${PLATE}${hole("")}`,
    HOLED,
  ],
  ["a fill and a line of the same shape", `${PLATE}<path d="M0 0H100V60H0z" fill="none" stroke="red"/>`, 6000],
  ["shapes without paint", `<g fill="none"><rect width="100" height="60"/>${hole("")}</g>`, HOLED],
  [
    "a clip to the page",
    `<clipPath id="c"><rect width="200" height="60"/></clipPath><g clip-path="url(#c)">${PLATE}</g>`,
    6000,
  ],
  ["percentages and units", '<rect width="50%" height="1in"/>', 100 * 96],
  ["a skewed rectangle", '<rect width="3" height="2" transform="skewX(30) skewY(-10)"/>', 6],
])("%s has its exact area", (_, content, area) => {
  expect(read(content, 'viewBox="0 0 200 100"').volume).toBeCloseTo(area, 10);
});

test.each([
  ["transforms", `<g transform="translate(30,10)rotate(90) scale(-2 2)"><circle cx="-5" r="5"/></g>`],
  ["a turn about a point", '<circle cx="10" cy="20" r="10" transform="rotate(180 20 20)"/>'],
  ["a matrix", '<circle r="1" transform="matrix(0 10-10 0 30 20)"/>'],
  ["a clone", '<defs><circle id="a" r="5"/></defs><use xlink:href="#a" x="15" y="10" transform="scale(2)"/>'],
  [
    "a symbol",
    '<symbol id="a" viewBox="-1 -1 2 2"><circle r="1"/></symbol><use href="#a" x="10" y="10" width="40" height="20"/>',
  ],
  [
    "a nested page",
    '<svg x="20" y="10" width="20" height="50" viewBox="0 0 2 2" preserveAspectRatio="xMinYMin"><circle cx="1" cy="1" r="1"/></svg>',
  ],
  ["a switch", `<switch><foreignObject requiredExtensions="x"/><g>${hole("")}</g><circle r="9"/></switch>`],
  ["two arcs", '<path d="M20 20a10 10 0 1 0 20 0 10 10 0 1 0-20 0z"/>'],
])("a hole that is placed by %s has the same key", (_, content) => {
  expect(read(PLATE + content).key).toBe(read(PLATE + hole("")).key);
});

test.each([
  ["an ellipse", '<ellipse rx="3" ry="2"/>', 6 * PI],
  ["a turned elliptical arc", '<path d="M0-3A3 2 90 0 1 0 3z"/>', 3 * PI],
  ["a stretched circle", '<circle r="1" transform="scale(3 2)"/>', 6 * PI],
  ["a parabola", '<path d="M0 0Q1 2 2 0z"/>', 4 / 3],
  ["a cubic", '<path d="M0 0C0 1 1 1 1 0z"/>', 3 / 5],
  ["a wave", '<path d="M0 0q1 2 2 0t2 0V-3H0z"/>', 12],
])("%s is slightly smaller than its true area", (_, content, area) => {
  const loss = 1 - read(content).volume / area;
  expect(loss).toBeGreaterThan(0);
  expect(loss).toBeLessThan(4e-6);
});

test.each([
  ['width="210mm" height="297mm" viewBox="0 0 210 297.00001"', "mm", 1],
  ['width="20cm" viewBox="-5 -5 200 100"', "cm", 0.1],
  ['width="254mm" height="254mm"', "mm", 25.4 / 96],
  ['width="4in" height="254mm" viewBox="0 0 200 100"', "in", 0.02],
  ['width="800" height="400" viewBox="0 0 200 100"', undefined, 1],
  ['width="100%" height="100%"', undefined, 1],
])("a page with %s has the unit %s", (attributes, unit, factor) => {
  const plate = read(PLATE + hole(""), attributes);
  expect([plate.unit, plate.yDown]).toEqual([unit, true]);
  expect(plate.bounds).toEqual({
    min: [0, 0, 0],
    max: [expect.closeTo(100 * factor, 12), expect.closeTo(60 * factor, 12), 0],
  });
  expect(depthIn(plate, 30 * factor, 20 * factor)).toBeCloseTo(-10 * factor, 12);
});

test.each([
  ["an attribute", `<g display="none">${hole("")}</g>`, 6000],
  ["its style", hole('style="fill:red; /* off */ display:none"'), 6000],
  ["a class", `<style><![CDATA[ .a, g > .b { opacity: 0 } ]]></style><g>${hole('class="x b"')}</g>`, 6000],
  ["having no paint", hole('fill="none"'), 6000],
  [
    "a rule that a more specific one overrides",
    `<style>#h{display:inline} circle{display:none}</style>${hole('id="h"')}`,
    HOLED,
  ],
  ["an important rule", `<style>circle{display:none!important}</style>${hole('style="display:inline"')}`, 6000],
  ["a group, but not by itself", `<g visibility="hidden">${hole('visibility="visible"')}</g>`, HOLED],
])("a hole that is hidden by %s counts as it is seen", (_, content, area) => {
  expect(read(PLATE + content).volume).toBeCloseTo(area, 10);
});

test("a file of Inkscape's is read without its guides, text and dimensions", () => {
  const text = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<svg width="210mm" height="297mm" viewBox="0 0 210 297" xmlns="http://www.w3.org/2000/svg"
   xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd">
  <sodipodi:namedview inkscape:document-units="mm"><sodipodi:guide position="5,5"/></sodipodi:namedview>
  <defs><marker id="Arrow"><path d="M 0,0 5,-5 -12.5,0 5,5 Z"/></marker></defs>
  <g inkscape:groupmode="layer" transform="translate(-10.583333,-5.2916667)">
    <path style="fill:none;stroke:#000000;stroke-width:0.264583px" d="m 10.583333,5.2916667 h 99.999997 v 60.0000003 l -100.000001,-1e-6 z"/>
    <path style="stroke:#000;marker-start:url(#Arrow);marker-end:url(#Arrow)" d="M 10,70 H 110"/>
    <text x="50" y="80"><tspan>100 mm</tspan></text>
  </g>
  <g inkscape:groupmode="layer" style="display:none"><image width="9" height="9"/></g>
</svg>`;
  expect(noticesOf(() => expect(outlined("part.svg", text).volume).toBeCloseTo(6000, 3))).toEqual([
    "part.svg is read as 1 piece, 100 × 60 mm. All lengths have this unit.",
    "Ignored in part.svg: 1 dimension, 1 text, 1 hidden item.",
  ]);
});

test("a map as QGIS saves it is read without its page", () => {
  const group = (paint: string, d: string) =>
    `<g ${paint} transform="matrix(1,0,0,1,0,0)" font-size="32.5"><path vector-effect="none" fill-rule="evenodd" d="${d}"/></g>`;
  const page = group('fill="#ffffff" fill-opacity="1" stroke="none"', "M-1,-1 L1001,-1 L1001,501 L-1,501 L-1,-1");
  const plot = (d: string) => group('fill="#e77148" stroke="#232323" stroke-opacity="1"', d);
  const plots = plot("M0,0 L400,0 L400,300 L0,0 M300,50 L350,50 L350,90 L300,50") + plot("M0,0 L400,300 L0,300 L0,0");
  const map = read(
    `<g fill="none" stroke="black">${page}${plots}</g>`,
    'width="100mm" height="50mm" viewBox="0 0 1000 500"',
  );
  expect(map.volume).toBeCloseTo(1190, 9);
});

test("the entities that Illustrator declares are read, and no other file is", () => {
  const declaring = (entity: string) => `<!DOCTYPE svg [<!ENTITY off ${entity}>]>${svg(PLATE + hole('style="&off;"'))}`;
  expect(outlined("part.svg", declaring('"display:none"')).volume).toBe(6000);
  expect(() => outlined("part.svg", declaring('SYSTEM "style.txt"'))).toThrow(/not valid SVG/);
});

const clones = Array.from({ length: 9 }, (_, i) => `<g id="g${i + 1}">${`<use href="#g${i}"/>`.repeat(10)}</g>`).join(
  "",
);

test.each([
  [
    "an open path",
    '<path id="cut" d="M0 0H9V9" fill="none" stroke="red"/>',
    /line 2 \(path #cut\): the outline is open at \(0, 0\)/,
  ],
  ["shapes that overlap", `${PLATE}\n<circle cy="30" r="5"/>`, /crosses itself at \(0, [23]5\)/],
  ["a damaged path", '<path d="M0 0H9V"/>', /its path is not valid/],
  ["a damaged transform", hole('transform="scale(2) rotate(1,2)"'), /its transform is/],
  ["a length in ems", '<rect width="3em" height="1"/>', /its width is "3em"/],
  ["a point without its y", '<polygon points="0 0 4 0 3"/>', /lacks its y/],
  ["a transform in a style", hole('style="transform: scale(2)"'), /its style sets transform/],
  ["a clip", `<clipPath id="c">${hole("")}</clipPath><g clip-path="url(#c)">${PLATE}</g>`, /it is clipped/],
  ["a mask", hole('mask="url(#m)"'), /has a mask/],
  ["a clone from another file", '<use href="other.svg#a"/>', /not in this file/],
  ["a clone of itself", '<g id="a"><use href="#a"/></g>', /clone of itself/],
  [
    "clones that multiply",
    `<defs><g id="g0">${"<title/>".repeat(99)}</g>${clones}</defs><use href="#g9"/>`,
    /limit of 1000000 items/,
  ],
  ["deep groups", `${"<g>".repeat(20_000)}${"</g>".repeat(20_000)}`, /deeper than the limit of 64/],
  ["an element without an end", "<g>", /line 3: this is not valid SVG/],
  ["text alone", "<text>A</text>", /has no outline.*1 text/],
])("%s is refused with its place", (_, content, message) => {
  expect(() => read(content)).toThrow(message);
});
