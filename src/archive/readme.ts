import { CAMPAIGN_FILE } from "./campaign-file.js";

/** Where an archive's results came from. It is the content of its provenance.json. */
export interface ArchiveProvenance {
  /** Of the packsweep that wrote the archive. */
  readonly version: string;
  /** The hash of that packsweep's solver. */
  readonly build: string;
  /** The rest is null, or empty, if the rows are the best from every source and not one campaign's. */
  readonly campaign: string | null;
  readonly method: string | null;
  readonly seed: string | null;
  /** The builds that ran the campaign's restarts. */
  readonly campaignBuilds: readonly string[];
}

function repeating({ campaign, build, campaignBuilds }: ArchiveProvenance, caveat: string | undefined): string {
  if (campaign === null)
    return "These are the best packings of a database, from every source, so there is no campaign file.";
  const otherBuild = campaignBuilds.some((each) => each !== build);
  const reason = caveat ?? (otherBuild ? `the campaign ran on the build ${campaignBuilds.join(" and ")}` : undefined);
  const outcome = reason
    ? `This repeats the search, but its table may differ, because ${reason}.`
    : `With the build ${build}, this gives the same radii and centers, bit for bit. That does not hold if a run of the
campaign used \`--time\`, \`--cpu-time\`, \`--from-best\` or \`--only\`, or changed \`--n\` or the rule for stopping.`;
  return `    packsweep sweep ${CAMPAIGN_FILE} --db again.db\n\n${outcome}`;
}

export function readmeOf(provenance: ArchiveProvenance, packings: number, caveat?: string): string {
  const { version, build } = provenance;
  return `# Packings of balls

This archive has ${packings} ${packings === 1 ? "packing" : "packings"}. It was written by packsweep ${version}, build ${build}.

| file | content |
| --- | --- |
| \`table.csv\` | n and the radius of each packing. With unequal balls, that is the largest ball's radius |
| the other CSV files | one for each packing, with the center and the radius of each ball |
| \`problems.json\` | each problem's walls and periods, and its packings' files and relative sizes as \`[size, count]\` |
| \`provenance.json\` | the version, the builds of the solver, the method and the seed |
| \`SHA256SUMS\` | checksums, for \`sha256sum -c SHA256SUMS\` |

## Check the packings

    python3 check.py

It needs only Python 3.8 or later, and exits with 0 only if every packing holds. It reads each decimal as an exact
fraction. It checks that no ball overlaps another or crosses a wall, and that each file has the table's n and radius.
This proves that each radius can be reached. It does not prove that no larger one can.

Balls are inside every wall, but outside those that are marked as an \`obstacle\`. Along an axis whose period is not 0,
space wraps around. A problem with \`"dimension": 2\` is in the plane z = 0, and its files have no z.
With \`"inside": "centers"\`, only the centers must be inside the walls. Each packing of a problem begins with its
\`fixed\` centers, if it has any.

| kind of wall | its inside |
| --- | --- |
| \`plane\` | normal · x ≤ offset |
| \`sphere\` | within \`radius\` of \`center\` |
| \`cylinder\` | within \`radius\` of the line through \`center\` along \`axis\`. With \`halfLength\`, it has flat ends at center ± halfLength × axis |
| \`capsule\` | within \`radius\` of the segment between those two points |
| \`cone\` | within slope × h of the axis, at the distance h ≥ 0 from \`apex\` along \`axis\` |
| \`ellipsoid\` | around \`center\`, with \`semiAxes\` along x, y and z |
| \`mesh\` | where a ray crosses an odd number of \`triangles\`. Their corners are indices of \`vertices\`, from 0 |
| \`outline\` | at any z, where a ray in x and y crosses its \`loops\` an odd number of times. A loop lists corners as [x, y, bulge]. The bulge is the tangent of a quarter of the angle through which the arc to the next corner turns, counterclockwise. It is 0 for a line |

## Repeat the search

${repeating(provenance, caveat)}

## Cite packsweep

> The packsweep authors. packsweep, version ${version}. Software.

\`CITATION.cff\` has this for reference managers, with the paper on which the method builds.
`;
}
