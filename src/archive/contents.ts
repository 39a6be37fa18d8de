import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { listKeys } from "../campaign/campaign.js";
import { writeBallsCsv } from "../formats/packings/csv.js";
import { exported, fileNameOf } from "../formats/packings/stored.js";
import { writeTable } from "../formats/tables/write.js";
import { InputError } from "../input/input-error.js";
import { keyParts } from "../problem/problem.js";
import { relativeSizes } from "../problem/sizes.js";
import { casesOf, type StoredCase } from "../resolve/cases.js";
import type { ChosenRows, RowValues } from "../resolve/rows.js";
import { layOut } from "../rows/layout.js";
import { solverBuild } from "../solver/build.js";
import type { Store } from "../store/store.js";
import { proveFeasible } from "../verify/proof.js";
import { verifyRadius } from "../verify/radius.js";
import { campaignFilesOf } from "./campaign-file.js";
import { writeProblems } from "./problems.js";
import { type ArchiveProvenance, readmeOf } from "./readme.js";

const require = createRequire(import.meta.url);
const ROOT = dirname(require.resolve("#package"));

export interface Contents {
  readonly provenance: ArchiveProvenance;
  readonly packings: number;
  /** Each file's name and text. A packing's text is made only when it is asked for. */
  readonly files: Iterable<readonly [name: string, text: string]>;
}

/** A measured speed counts even if its rows are not chosen, because the campaign file would have to name it. */
function checkEuclidean({ rows, campaign }: ChosenRows): void {
  const measured = campaign?.problems.filter(({ key }) => keyParts(key).speed?.startsWith("field:")) ?? [];
  const keys = [...rows.map(({ problem }) => problem), ...measured.map(({ key }) => key)];
  const withSpeed = [...new Set(keys)].filter((key) => keyParts(key).speed !== undefined);
  if (withSpeed.length === 0) return;
  throw new InputError(
    `A travel time cannot be checked in exact fractions, so there is no archive under a speed: ${listKeys(withSpeed)}. Write the packings with \`export\` and the radii with \`table\`. \`verify\` checks those files.`,
  );
}

/** The verifier's margin covers the decimals of the centers and the walls, so a radius within it holds for check.py. */
function checkHolds({ problem, packing: { centers, radius } }: StoredCase): void {
  if (radius <= verifyRadius(problem, centers).radius) return;
  const radii = Array.from(relativeSizes(problem.sizes, centers.length / 3), (size) => size * radius);
  if (proveFeasible(problem, centers, radii)) return;
  throw new InputError(
    `The stored radius of ${radii.length} balls in ${problem.key} does not hold in its last digits. Write the packings with \`export\`, and \`import\` them into a new database, which stores radii that hold.`,
  );
}

/** All that an archive of these rows holds. It refuses rows that check.py could not check. */
export async function contentsOf(chosen: ChosenRows, store: Store, { only }: RowValues): Promise<Contents> {
  checkEuclidean(chosen);
  const { rows, campaign } = chosen;
  const { cases } = await casesOf(chosen, store, only);
  cases.forEach(checkHolds);
  const campaignFiles = campaign && (await campaignFilesOf(store, campaign, rows));
  const provenance: ArchiveProvenance = {
    version: require("#package").version,
    build: solverBuild(),
    campaign: campaign?.name ?? null,
    method: campaign?.settings.method ?? null,
    seed: campaign?.settings.seed ?? null,
    campaignBuilds: campaign ? await store.readBuilds(campaign.id) : [],
  };
  const sized = cases.map((each) => ({ ...each, n: each.packing.centers.length / 3 }));
  function* files(): Generator<readonly [string, string]> {
    const table = layOut(rows, {});
    yield ["README.md", readmeOf(provenance, cases.length, campaignFiles?.caveat)];
    yield ["CITATION.cff", readFileSync(join(ROOT, "CITATION.cff"), "utf8")];
    yield ["check.py", readFileSync(join(ROOT, "src", "archive", "check.py"), "utf8")];
    yield ["provenance.json", `${JSON.stringify(provenance, null, 2)}\n`];
    yield ["problems.json", writeProblems(sized)];
    yield ["table.csv", writeTable(table.rows, table.columns, "csv")];
    yield* campaignFiles?.files ?? [];
    for (const { problem, packing, n } of sized) {
      yield [fileNameOf(problem, n, "csv"), writeBallsCsv(exported(problem, packing))];
    }
  }
  return { provenance, packings: cases.length, files: files() };
}
