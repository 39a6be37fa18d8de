import { extname } from "node:path";
import type { Command } from "commander";
import type { PlotOptions } from "../../commands/plot.js";
import { InputError, quote } from "../../input/input-error.js";
import { addRowFlags, databaseFlag, examples } from "../flags.js";
import { checkOut, writeOut } from "../out.js";
import { print } from "../streams.js";

export function addPlot(program: Command): void {
  addRowFlags(program.command("plot").description("draw the table as curves or as a heat map, in an SVG file"))
    .option("--beds <path>", "draw beds in place of stored rows: the folder that fill wrote, or a file with its JSON")
    .option("--x <name>", "a parameter or a column (default: n or the parameter with the most values)")
    .option("--y <name>", "a column, or a parameter for a heat map (default: radius along n, else density)")
    .option("--z <name>", "draw a heat map, whose colors show this column")
    .option("--width <mm>", "the width of the figure in millimeters (default: 85, one column of a journal)")
    .option("--out <file>", "an .svg file, in place of standard output")
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples(
        "plot --container cube --out cubes.svg",
        "plot --campaign cans --x h --y density --out figure.svg",
        "plot --campaign boxes --n 20 --x a --y b --z density --out map.svg",
        "plot --beds tubes --x D --y porosity --out porosity.svg",
      ),
    )
    .action(async ({ out, ...flags }: PlotOptions & { out?: string }) => {
      if (out !== undefined) checkOut(out);
      if (out !== undefined && /^\.(?!svg$)[a-z]/i.test(extname(out))) {
        throw new InputError(
          `--out ${quote(out)} does not end in .svg, and a plot is SVG. For another format, convert that file with rsvg-convert or Inkscape.`,
        );
      }
      const svg = await (await import("../../commands/plot.js")).plot(flags);
      if (out === undefined) print(svg);
      else writeOut(out, svg);
    });
}
