// What can be done with the rows of a table.

import type { VNode } from "preact";
import { formatCounts } from "../../src/input/range.js";
import { keyParts } from "../../src/problem/problem.js";
import type { FoundRow, ListedCampaign } from "../../src/server/results.js";
import { resumeCampaign } from "../campaigns/controls.js";
import { isActive } from "../campaigns/state.js";
import { command, useControl, withOwner } from "../control/access.js";
import { FormDialog, openDialog } from "../control/dialog.js";
import { READ_AS, TIME, UNTIL } from "../forms/shared-fields.js";
import type { FieldSpec } from "../forms/spec.js";
import { Icon } from "../parts/icon.js";
import { problemName } from "../parts/names.js";
import { counted } from "../parts/numbers.js";
import { startSweep } from "../sweep/page.js";

const FURTHER_TIME = "1m";
/** A new campaign's name begins with at most this much of its container's name. */
const NAME_LENGTH = 40;

interface Props {
  /** The rows that the filters keep. */
  readonly rows: readonly FoundRow[];
  /** Also those that "Show" hides. */
  readonly all: readonly FoundRow[];
  /** The campaign whose table it is. */
  readonly campaign?: ListedCampaign;
}

export function TableActions({ rows, all, campaign }: Props): VNode | null {
  if (!useControl() || all.length === 0) return null;
  return (
    <div class="buttons">
      {rows.length > 0 && (
        <button
          type="button"
          class="button primary"
          onClick={() => openDialog(<FurtherDialog rows={rows} campaign={campaign} />)}
        >
          <Icon name="play" />
          Search these rows further
        </button>
      )}
      <button type="button" class="button" onClick={() => openDialog(<ReferenceDialog rows={all} />)}>
        <Icon name="upload" />
        Import a reference
      </button>
    </div>
  );
}

function FurtherDialog({ rows, campaign }: Omit<Props, "all">): VNode {
  const problem = [...new Set(rows.map((row) => row.problem))];
  const counts = [...new Set(rows.map((row) => row.n))].sort((a, b) => a - b);
  const n = formatCounts(counts);
  // A run that is under way keeps its own cases and limits.
  const own =
    campaign && !isActive(campaign) && campaign.problems.length === problem.length ? campaign.name : undefined;
  const run = (effort: object): Promise<unknown> => {
    if (own !== undefined) return resumeCampaign(own, { ...effort, only: n, fromBest: true });
    // An earlier campaign's seed would repeat its restarts.
    const seed = crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
    const name = `${(rows[0].containerFile ?? keyParts(problem[0]).container).slice(0, NAME_LENGTH)}_further_${seed}`;
    return startSweep(withOwner({ ...effort, name, problem, n, seed, fromBest: true }));
  };
  const cases = problem.length * counts.length;
  return (
    <FormDialog
      title={`Search ${counted(rows.length, "row")} further`}
      fields={[{ ...TIME, ifEmpty: "Give a time, such as 10m." }, UNTIL]}
      initial={{ time: FURTHER_TIME }}
      actions={[{ label: "Start", run }]}
    >
      <p>
        {own === undefined ? "A new campaign" : `The campaign ${own}`} works on n = {n}
        {problem.length > 1 && ` in each of ${counted(problem.length, "problem")}`}
        {cases > rows.length && `, which makes ${counted(cases, "case")}`}. It starts from the best-known packings.
      </p>
    </FormDialog>
  );
}

function ReferenceDialog({ rows }: Pick<Props, "rows">): VNode {
  const problems = new Map(rows.map(({ problem, containerFile }) => [problem, problemName(problem, containerFile)]));
  const fields: FieldSpec[] = [
    {
      name: "file",
      label: "Table of radii",
      kind: "file",
      hint: "It has n and a radius on each line, as Packomania's radius.txt does.",
      ifEmpty: "Choose the file.",
    },
    { name: "problem", label: "For the problem", choices: Object.fromEntries(problems) },
    {
      name: "reference",
      label: "Name",
      placeholder: "packomania",
      hint: "It replaces this problem's reference of the same name.",
      ifEmpty: "Give the reference a name.",
    },
    READ_AS,
  ];
  return (
    <FormDialog
      title="Import a reference"
      fields={fields}
      initial={{ problem: rows[0].problem }}
      actions={[{ label: "Import", run: (options) => command("api/references", options) }]}
    />
  );
}
