// The properties that decide whether and where a shape is seen, by the cascade of CSS.

import { createRequire } from "node:module";
import { XmlElement, type XmlNode } from "@rgrove/parse-xml";
import type * as CssSelect from "css-select";
import type * as CssTree from "css-tree";
import { InputError, quote } from "../../../input/input-error.js";
import { LIMITS } from "../../../input/limits.js";
import { nameOf, type SvgDocument } from "./document.js";

// Both are slow to load, and most commands read no SVG.
const load = createRequire(import.meta.url);
const cssSelect = (): typeof CssSelect => load("css-select");
const cssTree = (): typeof CssTree => load("css-tree");

const INHERITED = [
  "fill",
  "fill-opacity",
  "fill-rule",
  "stroke",
  "stroke-opacity",
  "color",
  "visibility",
  "marker",
  "marker-start",
  "marker-end",
] as const;
const OWN = ["display", "opacity", "clip-path", "mask", "transform-origin"] as const;
/** SVG 2 lets a style move or reshape an element. Drawing programs do that only with attributes. */
const GEOMETRY = [
  "transform",
  "translate",
  "rotate",
  "scale",
  "d",
  "r",
  "rx",
  "ry",
  "cx",
  "cy",
  "x",
  "y",
  "width",
  "height",
];

type Property = (typeof INHERITED)[number] | (typeof OWN)[number];
export type Style = Readonly<Partial<Record<Property, string>>> & {
  /** The first property of geometry that a style sets. */
  readonly geometry?: string;
};

const PROPERTIES: readonly string[] = [...INHERITED, ...OWN];

interface Declaration {
  readonly property: string;
  readonly value: string;
  /** Of two declarations, the higher rank wins, and else the later one. */
  readonly rank: number;
}

const RANKS = {
  TypeSelector: 1,
  ClassSelector: 1e3,
  AttributeSelector: 1e3,
  PseudoClassSelector: 1e3,
  IdSelector: 1e6,
  inline: 1e9,
  important: 1e10,
};

const ADAPTER: NonNullable<CssSelect.Options<XmlNode, XmlElement>["adapter"]> = {
  isTag: (node) => node instanceof XmlElement,
  getName: nameOf,
  getAttributeValue: ({ attributes }, name) => attributes[name],
  hasAttrib: ({ attributes }, name) => name in attributes,
  getChildren: (node) => (node instanceof XmlElement ? node.children : []),
  getParent: ({ parent }) => (parent instanceof XmlElement ? parent : null),
  getSiblings: (node) => node.parent?.children ?? [node],
  getText: (node) => (node instanceof XmlElement ? node.text : ""),
  removeSubsets: (nodes) => nodes,
};

function declarationsIn(nodes: Iterable<CssTree.CssNode>, rank: number): Declaration[] {
  return [...nodes].flatMap((node) => {
    if (node.type !== "Declaration" || node.value.type !== "Raw") return [];
    const [property, value] = [node.property.toLowerCase(), node.value.value.replace(/\/\*.*?(\*\/|$)/gs, "").trim()];
    if (!PROPERTIES.includes(property) && !GEOMETRY.includes(property)) return [];
    return [{ property, value, rank: rank + (node.important ? RANKS.important : 0) }];
  });
}

function specificityOf({ children }: CssTree.Selector): number {
  const ranks: Readonly<Record<string, number>> = RANKS;
  return children.reduce((sum, node) => sum + ("name" in node && node.name === "*" ? 0 : (ranks[node.type] ?? 0)), 0);
}

interface Rule {
  readonly matches: (element: XmlElement) => boolean;
  readonly declarations: readonly Declaration[];
}

/** Rules for other media, and imported sheets, are left out. */
function rulesIn(element: XmlElement, document: SvgDocument): Rule[] {
  const sheet = cssTree().parse(element.text, { parseValue: false }) as CssTree.StyleSheet;
  return [...sheet.children].flatMap((rule) => {
    if (rule.type !== "Rule" || rule.prelude.type !== "SelectorList") return [];
    return [...rule.prelude.children].flatMap((selector) => {
      const declarations = declarationsIn(rule.block.children, specificityOf(selector as CssTree.Selector));
      if (declarations.length === 0) return [];
      const text = cssTree().generate(selector);
      try {
        return [
          {
            matches: cssSelect().compile<XmlNode, XmlElement>(text, { adapter: ADAPTER, xmlMode: true }),
            declarations,
          },
        ];
      } catch {
        throw document.error(
          element,
          `the selector ${quote(text)} is not supported. Save the drawing with its styles as attributes`,
        );
      }
    });
  });
}

export class Styles {
  readonly #rules: readonly Rule[];
  readonly #declared = new Map<XmlElement, Style>();
  readonly #inline = new Map<string, Declaration[]>();

  constructor(document: SvgDocument) {
    const { elements, source } = document;
    const sheets = elements.filter((element) => nameOf(element) === "style");
    this.#rules = sheets.flatMap((sheet) => rulesIn(sheet, document));
    if (this.#rules.length * elements.length > LIMITS.styleTests) {
      throw new InputError(
        `${source} has more than the limit of ${LIMITS.styleTests} pairs of a style rule and an element. Save it with its styles as attributes.`,
      );
    }
  }

  /** An element's style. A clone inherits from the element that uses it, so the parent's style is passed in. */
  of(element: XmlElement, parent: Style): Style {
    const own = this.#declared.get(element) ?? this.#cascade(element);
    this.#declared.set(element, own);
    const style: Record<string, string | undefined> = { ...own };
    for (const property of INHERITED)
      if (!own[property] || own[property] === "inherit") style[property] = parent[property];
    return style;
  }

  #inlineDeclarations(text: string): Declaration[] {
    const parse = (): Declaration[] => {
      const list = cssTree().parse(text, { context: "declarationList", parseValue: false }) as CssTree.DeclarationList;
      return declarationsIn(list.children, RANKS.inline);
    };
    const declarations = this.#inline.get(text) ?? parse();
    this.#inline.set(text, declarations);
    return declarations;
  }

  #cascade(element: XmlElement): Style {
    const { attributes } = element;
    const style: Record<string, string> = {};
    for (const property of PROPERTIES) if (property in attributes) style[property] = attributes[property].trim();
    const declarations = [
      ...this.#rules.flatMap((rule) => (rule.matches(element) ? rule.declarations : [])),
      ...(attributes.style ? this.#inlineDeclarations(attributes.style) : []),
    ];
    for (const { property, value } of declarations.sort((a, b) => a.rank - b.rank)) {
      if (PROPERTIES.includes(property)) style[property] = value;
      else if (value !== "none" && value !== "auto") style.geometry ??= property;
    }
    return style;
  }
}
