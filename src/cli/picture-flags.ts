import type { Command } from "commander";
import { isFigureFormat } from "../formats/packings/exported.js";
import { InputError } from "../input/input-error.js";
import { appearanceOf, type FigureOptions } from "../render/figure.js";
import type { OutFormat } from "./out.js";

/** The flags of every command that draws. */
export function addPictureFlags(command: Command): Command {
  return command
    .option("--view <azimuth,elevation>", "the direction from which a 3D picture is seen, in degrees (default: 32,20)")
    .option("--cut <plane>", "cut a 3D picture open: z through the middle, or as in z=0.25")
    .option("--axes", "give a picture axes with coordinates")
    .option("--labels", "number the balls of a picture");
}

/** Refuses a picture's flags if they are invalid, or if no picture is written. */
export function checkPictureFlags(look: FigureOptions, format: OutFormat | undefined): void {
  const given = Object.entries(look).find(([, value]) => value !== undefined);
  if (given && !(format && isFigureFormat(format))) {
    const flag = given[1] === false ? `no-${given[0]}` : given[0];
    const lacking = format ? `, and ${format} is none` : "";
    throw new InputError(`--${flag} is for a picture${lacking}. Give --out a file that ends in .svg or .html.`);
  }
  appearanceOf(look);
}
