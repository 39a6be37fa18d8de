// Whether more restarts are unlikely to improve a radius. It rests on the search's own results, never on a reference.
// docs/references.md explains the rule, and the benchmark `records` measures it.

/** What the restarts of the search say about a radius. */
export interface Confirmation {
  /** The independent restarts that reached it, the first included. */
  readonly hits: number;
  /** The restarts after the first hit, none of which did better. */
  readonly restartsSince: number;
}

/** More balls have more ways to pack, so each ball adds this much to the evidence that is needed. */
const EVIDENCE_PER_BALL = 25;

/** Many hits show a simple landscape, so they need fewer restarts. With one hit, the restarts alone must suffice. */
export function isSettled(n: number, { hits, restartsSince }: Confirmation): boolean {
  return hits * restartsSince >= EVIDENCE_PER_BALL * n;
}
