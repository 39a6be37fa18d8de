// Any text as ASCII that LaTeX compiles with no package, in its default font encoding.

import anyAscii from "any-ascii";

/** Pairs of a character and the name of its command. */
function commands(pairs: string, form: (command: string) => string): [string, string][] {
  return pairs.split(" ").map(([character, ...name]) => [character, form(`\\${name.join("")}`)]);
}

const GREEK =
  "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu µmu νnu ξxi " +
  "πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega " +
  "ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

const SIGNS =
  "≥geq ≤leq ⩾geq ⩽leq ≪ll ≫gg ≈approx ∼sim ≃simeq ≅cong ≡equiv ∝propto ±pm ∓mp ×times ÷div ·cdot ⋅cdot ∗ast ∘circ " +
  "•bullet ∞infty √surd ∂partial ∇nabla ∆Delta ∑Sigma ∏Pi ∫smallint ∈in ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ∪cup " +
  "∩cap ∅emptyset ⌀oslash ∀forall ∃exists ¬neg ∧wedge ∨vee ⊕oplus ⊗otimes ⊥perp ∥parallel ∣mid ∠angle →rightarrow " +
  "←leftarrow ↔leftrightarrow ↑uparrow ↓downarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↦mapsto ⟨langle ⟩rangle " +
  "⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ℓell ℏhbar ℵaleph †dagger ‡ddagger §mathsection ¶mathparagraph";

const LETTERS = "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi ȷj …dots –textendash —textemdash ¡textexclamdown ¿textquestiondown";

const CHARACTERS: ReadonlyMap<string, string> = new Map([
  ...commands(`${GREEK} ${SIGNS}`, (command) => `$${command}$`),
  ...commands(
    `${LETTERS} ‘textquoteleft ’textquoteright “textquotedblleft ”textquotedblright`,
    (command) => `${command}{}`,
  ),
  ...commands(
    "\\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater |textbar",
    (name) => `${name}{}`,
  ),
  ...[..."&%$#_{}"].map((character): [string, string] => [character, `\\${character}`]),
  // These Greek letters look like Latin ones, and have no command.
  ...[..."ΑΒΕΖΗΙΚΜΝΟΡΤΧο"].map((letter, i): [string, string] => [letter, "ABEZHIKMNOPTXo"[i]]),
  // A row that began with [ or * would be taken as an argument of the \\ before it.
  ["[", "{[}"],
  ["*", "{*}"],
  // The text font would curl these two.
  ['"', "\\texttt{\\char34}"],
  ["`", "\\`{}"],
  ["−", "$-$"],
  ["°", "$^\\circ$"],
  ["′", "$'$"],
  ["″", "$''$"],
]);

const ACCENTS: ReadonlyMap<string, string> = new Map(
  commands(
    "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0323d \u0327c \u0331b",
    String,
  ),
);
const NEGATION = "\u0338";
/** What has no shape of its own: joiners, variation selectors, soft hyphens. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

export function latexText(text: string): string {
  // Two hyphens would become a dash.
  return text
    .normalize("NFD")
    .replace(/[\u1100-\u11ff]+/g, (jamo) => jamo.normalize())
    .replace(INVISIBLE, "")
    .replace(/(\P{M}|^\p{M})(\p{M}*)/gu, (_, base: string, marks: string) => withMarks(base, marks))
    .replace(/-(?=-)/g, "-{}");
}

function withMarks(base: string, marks: string): string {
  if (marks === "") return characterOf(base);
  if (marks === NEGATION) {
    const sign = /[=<>]/.test(base) ? base : CHARACTERS.get(base)?.match(/^\$(\\\w+)\$$/)?.[1];
    return sign ? `$\\not${sign}$` : codePoints(base + marks);
  }
  if (/\p{Script=Greek}/u.test(base)) return characterOf(base);
  if (!/\p{Script=Latin}/u.test(base)) return [...(base + marks).normalize()].map(characterOf).join("");
  // LaTeX can put one accent on a letter. The default fonts have no ogonek, horn or hook.
  const accent = [...marks].map((mark) => ACCENTS.get(mark === "\u0326" ? "\u0327" : mark)).find(Boolean);
  if (!accent || !/[a-z]/i.test(base)) return characterOf(base);
  return `${accent}{${/[ij]/.test(base) && !/[dcb]/.test(accent) ? `\\${base}` : base}}`;
}

function characterOf(character: string): string {
  const known = CHARACTERS.get(character);
  if (known !== undefined) return known;
  if (/[ -~]/.test(character)) return character;
  const plain = character.normalize("NFKC");
  if (/[²³¹\u2070-\u207f]/.test(character) && plain !== character) return `\\textsuperscript{${latexText(plain)}}`;
  if (/[\u2080-\u209c]/.test(character) && plain !== character) return `\\textsubscript{${latexText(plain)}}`;
  if (plain !== character) return latexText(plain.replace(/^(\d+)⁄(\d+)$/, " $1/$2"));
  // A Han character is read differently in each language, and a near match of a mathematical sign would be wrong.
  const spelled = /[\p{Script=Han}\p{Sm}\p{C}]/u.test(character) ? "" : anyAscii(character);
  return spelled === "" ? codePoints(character) : latexText(spelled);
}

function codePoints(text: string): string {
  const hex = (character: string): string => Number(character.codePointAt(0)).toString(16).toUpperCase();
  return [...text].map((character) => `{[}U+${hex(character).padStart(4, "0")}]`).join("");
}
