import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Icon, type IconName } from "../parts/icon.js";
import { FormDialog, openDialog } from "./dialog.js";

/** A button whose command needs no question. A refusal is shown in a dialog. */
export function CommandButton({
  label,
  icon,
  run,
}: {
  label: string;
  icon?: IconName;
  run(): Promise<unknown>;
}): VNode {
  const [isBusy, setBusy] = useState(false);
  const explain = ({ message }: Error): void =>
    openDialog(
      <FormDialog title="That did not work" actions={[]}>
        <p role="alert">{message}</p>
      </FormDialog>,
    );
  const onClick = (): void => {
    if (isBusy) return;
    setBusy(true);
    void run()
      .catch(explain)
      .finally(() => setBusy(false));
  };
  return (
    <button type="button" class="button" aria-disabled={isBusy} onClick={onClick}>
      {icon && <Icon name={icon} />}
      {label}
    </button>
  );
}
