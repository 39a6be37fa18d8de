// Reads the figures that packsweep writes, which have one element on each line.

export function groupOf(svg: string, id: string) {
  const [, content = ""] = new RegExp(`<g id="${id}".*?>\n(.*?)</g>`, "s").exec(svg) ?? [];
  return content.split("\n").filter(Boolean);
}

export const numbersIn = (element: string, ...names: string[]) =>
  names.map((name) => Number(new RegExp(` ${name}="(.*?)"`).exec(element)?.[1]));

export const textsIn = (svg: string, id: string) =>
  groupOf(svg, id).flatMap((element) => /<text.*?>(.*)<\/text>/.exec(element)?.[1] ?? []);
