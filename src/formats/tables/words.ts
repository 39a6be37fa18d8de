// The one table of known headings. A heading is understood only if each of its words is here.

import type { TableKind } from "../../options/read-as.js";

/** What a word says, its spellings as a pattern without accents, and the kinds of table in which it says so. */
const WORDS = [
  ["n", "n|number|count|balls|spheres|circles|anzahl", "radii"],
  [
    "speed",
    "speeds?|velocity|vel|celerity|(schall)?geschwindigkeit|soundspeed|sv|vitesse|celerite|velocidade?|скорость|速度",
    "speeds",
  ],
  // One letter names the speed only if no other column can.
  ["letter", "v|f|c|vp", "speeds"],
  ["component", "u|w|[uv][xyz]", "speeds"],
  ["filler", "sound|wave|magnitude|mag|m?s|sec|h|min", "speeds"],
  // ISO 9276 calls the size x, and the upper bound of a class x0 or xo.
  ["iso", "x[0o]?", "sizes"],
  ["other", "y|z|xm|q[0-3](lg|ln)|tare|gross|empty", "sizes"],

  ["x", "[cp]?x|x[cu]|(pos|coord|center|centre)x|x(pos|coord|center|centre)"],
  ["y", "[cp]?y|y[cu]|(pos|coord|center|centre)y|y(pos|coord|center|centre)"],
  ["z", "[cp]?z|z[cu]|(pos|coord|center|centre)z|z(pos|coord|center|centre)"],
  [
    "filler",
    "p|pos|positions?|points?|coords?|coordinates?|koordinate|cent(er|re|roid)s?|location",
    "centers speeds depths places",
  ],

  ["x", "east(ings?)?|rechtswert", "speeds depths places"],
  ["y", "north(ings?)?|hochwert", "speeds depths places"],
  ["z", "elevation|elev|height", "speeds depths places"],
  [
    "depth",
    "depths?|(wasser)?tiefe|profondeur|profundidade?|profondita|diepte|глубина|水深|深度",
    "speeds depths places",
  ],
  ["degrees", "lon|long|longitude|lat|latitude", "depths"],
  ["filler", "water|sea|bottom|utm", "speeds depths places"],

  ["travel-time", "traveltime", "centers"],
  ["radius", "r|rp|rad|radi(us|i|en)|(kugel|partikel|korn)radius|rayon|raio|raggio|straal|promien|радиус|半径"],
  ["diameter", "d|dp|diam?|ø|⌀|diamet(ers?|re|ro)|(kugel|partikel|korn)?durchmesser|srednica|диаметр|直径|粒径|粒子径"],
  ["size", "sizes?|(korn|partikel)?gr(o|oe)sse|taille|tamano|tamanho|размер"],
  ["opening", "openings?|apertures?|(maschen|sieb)weite|sieboffnung|ouverture|abertura|apertura"],
  ["sieve", "sieves?|screens?|sieb|tamis|tamiz|peneira|setaccio|zeef|сито"],
  ["mesh", "mesh|malla"],
  ["lower", "lower|low|min|minimum|from|von|dmin|desde"],
  ["upper", "upper|high|max|maximum|to|bis|dmax|hasta"],
  ["middle", "cent(er|re)|mid|middle|midpoint"],
  ["class", "class(es|e)?|klassen?|bins?|range|interval"],
  ["channel", "chan|channel"],

  ["count", "counts?|pieces|pcs|anzahl|stuck(zahl)?|aantal|個数|个数"],
  ["amount", "amount|quantity|qty|menge|quantite|cantidad"],
  ["number", "number|num|nombre|numero|q0"],
  ["mass", "mass[ae]?|masa|weight|wt|gewicht|poids|peso|масса"],
  ["mass", "vol|volumen?|(massen|volumen)anteil|q3", "sizes"],
  ["grams", "[mk]?g|grams?|gr|lbs?|oz|ml"],
  ["percent", "%|percent(age)?|pct|prozent|pourcentage|porcentaje"],
  ["share", "shares?|fractions?|frequency|freq|anteil|diff|differential|individual|incremental"],
  ["cumulative", "cum|cumul(ative|ated|e|ee|s|es)?|kum(uliert(er)?|ulativ)?|summe|ac+umulad[oa]"],
  ["passing", "<|pass(ing|ed|ante?|ants)?|finer|under(size)?|below|(sieb)?durchgang|tamisat|pasa|проход"],
  ["oversize", ">|coarser|over(size)?|above"],
  ["retained", "retained|(sieb)?ruckstand|refus|reten(u|id[oa])|retid[oa]|trattenuto|остаток"],

  ["unit", "units?|einheit|unite|unidade?"],
  ["no", "no|nr|#"],
  // Beside sizes, "Batch 2" may head the shares of a sample.
  ["group", "material|batch|lot|group|grade|type|phase|sample|run"],
  ["statistic", "errors?|err|sd|std|stdev|deviation|uncertainty|tolerance|spec|specification|limits?"],
  [
    "other",
    "id|ids|index|idx|row|rownames?|tag|mol|names?|labels?|notes?|comments?|remarks?|source|species|element|" +
      "colou?r|red|green|blue|rgb|price|cost|year|date|time|step|timestep|" +
      "density|rho|charge|temperature|temp|pressure|energy|contacts|coordination|neighbou?rs|" +
      "velocity|velocities|vel|speed|force|torque|omega|spin|angular|orientation|quat[wijk]?|normals?|displacement|" +
      "[uvw]|([fvwai]|omega|tq)[xyz]",
  ],
  ["other", "f", "centers"],
  [
    "filler",
    "(ball|particle|grain|sphere|bead|atom|part|soil)s?|partikel|korn|particules?|particulas?|of|the|in|by|on|than|" +
      "de|des|du|en|que|mean|average|avg|nominal|equivalent|eq|best|known|my|measured|list|values?|edge|bound|standard|astm|e11|us|au",
  ],
] as const;

export type Tag = (typeof WORDS)[number][0];

/** Each unit of length in meters. A pixel has no known length, so it converts to no other unit. */
const UNITS = [
  ["km", 1e3, "km"],
  ["m", 1, "m|met(er|re)s?|м"],
  ["cm", 1e-2, "cm|centimet(er|re)s?|см"],
  ["mm", 1e-3, "mm|millimet(er|re)s?|мм"],
  ["µm", 1e-6, "[uμ]m?(?<!u)|microns?|micromet(er|re)s?|мкм"],
  ["nm", 1e-9, "nm|nanomet(er|re)s?|нм"],
  ["Å", 1e-10, "angstroms?"],
  ["in", 0.0254, "inch(es)?"],
  ["ft", 0.3048, "ft|feet"],
  ["px", Number.NaN, "pixels?"],
] as const;

export interface Unit {
  readonly name: string;
  readonly meters: number;
}

/** Phrases that mean something else than their words, and what they mean. They apply in this order. */
const PHRASES: readonly (readonly [RegExp, string | ((...parts: string[]) => string)])[] = [
  [/([a-z]{2})([A-Z])/g, "$1 $2"],
  [/\btravel[ _-]time\b/i, "traveltime"],
  // ParaView numbers the axes.
  [/^(?:points|coordinates|coords?|position|pos)\W?_?([012])\]?/i, (_, axis) => "xyz"[Number(axis)]],
  [/^(unnamed: \d+|\.\.\.\d+|level_0)$/i, "index"],
  [/(?<![\p{L}\d])(q[03])\b(\(x\))?/giu, "$1 cumulative"],
  // A share for each unit of length is a density, and no share.
  [/% ?\//, "per "],
  // Laser diffraction gives the share of the class that begins at each size.
  [/\b(volume|number) (density\b|in\b(?= *(\(|$)))/i, "$1 retained"],
  // It may be an opening or a mesh number, as the size of a sieve may.
  [/\bmesh size\b/i, "sieve size"],
  [/\bu\.s\.?|\ba\.u\.?/gi, ""],
  [/\bn°/gi, "no "],
  [/(?<=[([_/]|^|\S )in\.?(?=[)\]]|$)|("|′′)\)?$/i, "inch"],
  [/(?<=[([_/]|^)Å|\(A\)/i, " angstrom"],
  [/[([]px[)\]]/i, " pixel"],
  [/(?<=m ?s)[ ^]?[-−]1/, ""],
];

/** As in `1e-3 m` and `10^-6 m`. */
const SCALED_METER = /(?:\b1e|\b10\^)([-+]?\d+) ?m\b/i;

const fold = (text: string): string =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss");
const whole = (pattern: string): RegExp => new RegExp(`^(${pattern})$`);
const WORD_PATTERNS = WORDS.map(([tag, pattern, kinds]) => ({ tag, pattern: whole(pattern), kinds }));
const UNIT_PATTERNS = UNITS.map(([name, meters, pattern]) => ({ name, meters, pattern: whole(pattern) }));

/** A longer text is a sentence or damage. */
const LONGEST_HEADING = 200;

/** What the words of a heading say. */
export interface Words {
  /** Without the words that say nothing, such as "particle". */
  readonly tags: ReadonlySet<Tag>;
  readonly unit?: Unit;
  readonly count: number;
  /** How many of the words are not in the table. */
  readonly unknown: number;
}

const NO_WORDS: Words = { tags: new Set(), count: 0, unknown: 0 };

export function wordsOf(heading: string, kind: TableKind): Words {
  if (heading === "") return NO_WORDS;
  const scale = SCALED_METER.exec(heading);
  let unit: Unit | undefined = scale ? { name: scale[0], meters: Number(`1e${scale[1]}`) } : undefined;
  let text = heading.slice(0, LONGEST_HEADING).normalize("NFKC").replace(SCALED_METER, "").trim();
  for (const [phrase, meant] of PHRASES) text = text.replace(phrase, meant as string);
  const words = fold(text).match(/[%<>#⌀]|[\p{L}\p{N}]+/gu) ?? [];
  const tags = new Set<Tag>();
  let unknown = 0;
  for (const word of words) {
    const length = UNIT_PATTERNS.find(({ pattern }) => pattern.test(word));
    const known = WORD_PATTERNS.find(({ pattern, kinds }) => (kinds?.includes(kind) ?? true) && pattern.test(word));
    if (length && (unit ?? length) === length) unit = length;
    else if (!known) unknown++;
    else if (known.tag !== "filler") tags.add(known.tag);
  }
  return { tags, unit, count: words.length, unknown };
}

/** The unit of length that a text names, if it has nothing else. */
export function unitIn(text: string): Unit | undefined {
  const { tags, unit, unknown } = wordsOf(text, "speeds");
  return tags.size + unknown === 0 ? unit : undefined;
}
