import { closest, distance } from "fastest-levenshtein";

/** The user's input is wrong. The message names the cause and the way out; commands exit with 2. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** A sentence that offers the known word nearest to a misspelt one, or else lists the known words. */
export function didYouMean(word: string, known: readonly string[]): string {
  const lowered = word.toLowerCase();
  const nearest = known.length > 0 ? closest(lowered, known) : undefined;
  if (nearest !== undefined && distance(lowered, nearest) <= Math.min(Math.ceil(nearest.length / 3), word.length - 1)) {
    return `Did you mean "${nearest}"?`;
  }
  return `Choose from: ${known.join(", ")}.`;
}
