// What can be done with one campaign.

import type { VNode } from "preact";
import type { ListedCampaign } from "../../src/server/results.js";
import { campaignPath, command, Refusal, useControl, withOwner } from "../control/access.js";
import { CommandButton } from "../control/command-button.js";
import { FormDialog, openDialog } from "../control/dialog.js";
import { CPU_TIME, RESTARTS, TIME, UNTIL, WEIGHT } from "../forms/shared-fields.js";
import { Icon, type IconName } from "../parts/icon.js";
import { showCount } from "../parts/numbers.js";
import { DeleteDialog } from "./delete.js";
import { canResume, isActive } from "./state.js";

export function resumeCampaign(name: string, options: object): Promise<unknown> {
  return command(campaignPath(name, "resume"), withOwner(options));
}

export function Controls({ campaign }: { campaign: ListedCampaign }): VNode | null {
  const { name } = campaign;
  if (!useControl()) return null;
  const active = isActive(campaign);
  const opener = (label: string, icon: IconName, dialog: VNode): VNode => (
    <button key={label} type="button" class="button" aria-haspopup="dialog" onClick={() => openDialog(dialog)}>
      <Icon name={icon} />
      {label}
    </button>
  );
  return (
    <div class="buttons controls">
      {(active || canResume(campaign)) && (
        <CommandButton
          label={active ? "Pause" : "Resume"}
          icon={active ? "pause" : "play"}
          run={() => (active ? command(campaignPath(name, "stop"), withOwner({})) : resumeCampaign(name, {}))}
        />
      )}
      {opener("Add effort", "plus", <EffortDialog campaign={campaign} />)}
      {active
        ? opener("Weight", "weight", <WeightDialog campaign={campaign} />)
        : opener("Delete", "trash", <DeleteDialog campaign={campaign} />)}
    </div>
  );
}

function EffortDialog({ campaign }: { campaign: ListedCampaign }): VNode {
  const { name, restarts } = campaign;
  const hint = restarts === null ? "In total, with those so far." : `In total. It is now ${showCount(restarts)}.`;
  const run = (options: object): Promise<unknown> => {
    if (Object.keys(options).length === 0) throw new Refusal({ error: "Give at least one of these limits." });
    return resumeCampaign(name, options);
  };
  return (
    <FormDialog
      title={`Add effort to ${name}`}
      fields={[TIME, CPU_TIME, { ...RESTARTS, hint }, UNTIL]}
      actions={[{ label: "Run", run }]}
    >
      <p>
        The campaign keeps its results, and runs until the first of these limits. Times count from now.
        {(isActive(campaign) || canResume(campaign)) && " They replace the limits that it has."}
      </p>
    </FormDialog>
  );
}

function WeightDialog({ campaign: { name, runs } }: { campaign: ListedCampaign }): VNode {
  return (
    <FormDialog
      title={`Change the weight of ${name}`}
      fields={[{ ...WEIGHT, ifEmpty: "Give a weight, such as 2 or 0.5." }]}
      initial={{ weight: String(runs.at(-1)?.weight ?? 1) }}
      actions={[{ label: "Change", run: (options) => resumeCampaign(name, options) }]}
    />
  );
}
