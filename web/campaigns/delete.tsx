import type { VNode } from "preact";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
import type { ListedCampaign } from "../../src/server/results.js";
import type { SoleBest } from "../../src/store/store.js";
import { campaignPath, command, Refusal } from "../control/access.js";
import { FormDialog, openDialog } from "../control/dialog.js";
import { counted, showCount } from "../parts/numbers.js";
import { addressOf, navigate, route } from "../shell/location.js";

const CASES_SHOWN = 100;

/** The server deletes no best-known packing that the user has not seen, so it may ask more than once. */
async function remove(name: string, options: object): Promise<void> {
  try {
    await command(campaignPath(name), options, { method: "DELETE" });
  } catch (error) {
    const soleBests = error instanceof Refusal && (error.answer.soleBests as SoleBest[] | undefined);
    if (!soleBests) throw error;
    return openDialog(<SoleBestsDialog name={name} soleBests={soleBests} />);
  }
  if (route.value.query.campaign === name) navigate(addressOf(""));
}

export function DeleteDialog({ campaign: { name, done } }: { campaign: ListedCampaign }): VNode {
  return (
    <FormDialog
      title={`Delete ${name}?`}
      actions={[{ label: "Delete", isDangerous: true, run: () => remove(name, {}) }]}
    >
      <p>
        This deletes the campaign and its {counted(done, "restart")}, and cannot be undone. If it alone has a best-known
        packing, you are asked about that first.
      </p>
    </FormDialog>
  );
}

function SoleBestsDialog({ name, soleBests }: { name: string; soleBests: readonly SoleBest[] }): VNode {
  const lose = soleBests.map(({ id }) => id);
  return (
    <FormDialog
      title={`Only ${name} has ${counted(lose.length, "best-known packing")}`}
      actions={[
        { label: "Keep the packings", run: () => remove(name, { keepBest: true }) },
        { label: "Delete them too", isDangerous: true, run: () => remove(name, { lose }) },
      ]}
    >
      <p>Nothing is deleted yet. You can delete the campaign and keep these packings in the table, as imports.</p>
      <div class="scroller">
        <table class="grid">
          <thead>
            <tr>
              <th class="words">Problem</th>
              <th>n</th>
              <th>Radius</th>
              <th>Next best</th>
            </tr>
          </thead>
          <tbody>
            {soleBests.slice(0, CASES_SHOWN).map(({ id, problem, n, radius, nextBest }) => (
              <tr key={id}>
                <td class="words">{problem}</td>
                <td>{n}</td>
                <td>{showRadius(radius)}</td>
                <td>{nextBest === null ? "none" : showRadius(nextBest)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {lose.length > CASES_SHOWN && <p>And {showCount(lose.length - CASES_SHOWN)} more.</p>}
    </FormDialog>
  );
}
