/** An element with these properties. Children that are strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** An SVG element that screen readers skip. `elements` is markup, in which all text is escaped. */
export function svgElement(className: string, elements: readonly string[]): Element {
  const text = `<svg xmlns="http://www.w3.org/2000/svg" class="${className}" aria-hidden="true">${elements.join("")}</svg>`;
  return new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
}
