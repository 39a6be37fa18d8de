import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { InputError } from "../../../input/input-error.js";
import { LIMITS } from "../../../input/limits.js";
import { countMatches, lineFinder } from "../../text/lines.js";

/** Adobe Illustrator declares entities for its namespaces and styles. None may contain markup or another entity. */
const ENTITY = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"<&]*)"|'([^'<&]*)')/g;

export function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}

/** An element's name, without the prefix that some programs give to SVG's own. */
export function nameOf({ name }: XmlElement): string {
  return name.replace(/^(svg|ns0):/, "");
}

export class SvgDocument {
  readonly root: XmlElement;
  /** In the order of the file. */
  readonly elements: XmlElement[] = [];
  readonly #lines = new Map<XmlElement, number>();
  readonly #byId = new Map<string | undefined, XmlElement>();

  constructor(
    text: string,
    readonly source: string,
  ) {
    if (countMatches(text, /<[^/]/g, LIMITS.svgElements) > LIMITS.svgElements)
      throw new InputError(
        `${source} has more than the limit of ${LIMITS.svgElements} elements. Save the outline alone.`,
      );
    // XML allows nothing before its declaration, so that is blanked, and lines keep their numbers.
    const content = text.replace(/^(\s*)<\?xml\s[^>]*>/, (start) => start.replace(/[^\n]/g, " "));
    this.root = this.#parse(content);
    if (nameOf(this.root) !== "svg")
      throw new InputError(`${source} is not an SVG file: its root is <${this.root.name}>.`);
    this.#index(this.root, lineFinder(content), 0);
  }

  placeOf(element: XmlElement): string {
    const { id } = element.attributes;
    return `${this.source}, line ${this.#lines.get(element)} (${nameOf(element)}${id ? ` #${id.slice(0, 40)}` : ""})`;
  }

  error(element: XmlElement, defect: string): InputError {
    return new InputError(`${this.placeOf(element)}: ${defect}.`);
  }

  /** The element that `#id` or `url(#id)` refers to. No other file is ever opened. */
  target(reference: string): XmlElement | undefined {
    const id = /^(?:url\(\s*["']?)?#([^"')\s]+)/.exec(reference.trim())?.[1];
    return id === undefined ? undefined : this.#byId.get(id);
  }

  #tooDeep(): InputError {
    return new InputError(
      `${this.source} has elements nested deeper than the limit of ${LIMITS.drawingDepth}. Ungroup them.`,
    );
  }

  #parse(text: string): XmlElement {
    const entities = new Map(Array.from(text.matchAll(ENTITY), ([, name, a, b]) => [`&${name};`, a ?? b]));
    let expanded = 0;
    const resolveUndefinedEntity = (entity: string): string | undefined => {
      expanded += entities.get(entity)?.length ?? 0;
      if (expanded > LIMITS.fileBytes)
        throw new InputError(`${this.source} has entities that expand it past the limit for an input file.`);
      return entities.get(entity);
    };
    try {
      return parseXml(text, { includeOffsets: true, resolveUndefinedEntity }).root as XmlElement;
    } catch (error) {
      if (error instanceof RangeError) throw this.#tooDeep();
      if (!(error instanceof XmlError)) throw error;
      const defect = error.message.replace(/ \(line \d+, column \d+\).*/s, "");
      throw new InputError(`${this.source}, line ${error.line}: this is not valid SVG, or it is cut short. ${defect}.`);
    }
  }

  #index(element: XmlElement, lineAt: (offset: number) => number, depth: number): void {
    if (depth > LIMITS.drawingDepth) throw this.#tooDeep();
    this.elements.push(element);
    this.#lines.set(element, lineAt(element.start));
    if (!this.#byId.has(element.attributes.id)) this.#byId.set(element.attributes.id, element);
    for (const child of childrenOf(element)) this.#index(child, lineAt, depth + 1);
  }
}
