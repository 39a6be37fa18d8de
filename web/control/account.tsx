// The token and the name under which this browser sends commands.

import type { VNode } from "preact";
import { Icon } from "../parts/icon.js";
import { addressOf } from "../shell/location.js";
import { useObservable } from "../shell/observable.js";
import { fetchWithToken, setToken, tokenIn } from "../shell/token.js";
import { access, owner, Refusal, setOwner } from "./access.js";
import { FormDialog, openDialog } from "./dialog.js";

export function AccountButton(): VNode | null {
  const known = useObservable(access);
  const name = useObservable(owner);
  if (known === "unknown" || known === "read-only") return null;
  const isLocked = known === "locked";
  return (
    <button
      type="button"
      class="button quiet account"
      aria-label={isLocked ? undefined : "Your name and token"}
      onClick={() => openDialog(isLocked ? <TokenDialog /> : <AccountDialog />)}
    >
      <Icon name={isLocked ? "lock" : "user"} />
      <span>{isLocked ? "Enter the token" : name}</span>
    </button>
  );
}

function TokenDialog(): VNode {
  const run = async (options: Record<string, unknown>): Promise<void> => {
    const given = tokenIn(String(options.token));
    const response = await fetchWithToken(addressOf("api/control"), {}, given).catch(() => undefined);
    if (response?.status === 401) throw new Refusal({ field: "token", error: "The token is wrong." });
    setToken(given);
  };
  const hint = "The end of the address that packsweep serve printed, or the server's PACKSWEEP_TOKEN.";
  return (
    <FormDialog
      title="Enter the token"
      fields={[{ name: "token", label: "Token", kind: "secret", hint, ifEmpty: "Enter the token." }]}
      actions={[{ label: "Continue", run }]}
    >
      <p>Anyone can read this dashboard. To start or change a campaign, you need its token.</p>
    </FormDialog>
  );
}

function AccountDialog(): VNode {
  const hint = "It is shown as the owner of the runs that you start. It gives no rights.";
  return (
    <FormDialog
      title="Your name and token"
      fields={[{ name: "owner", label: "Your name", hint }]}
      initial={{ owner: owner.value }}
      actions={[
        { label: "Save", run: (options) => setOwner(String(options.owner ?? "")) },
        { label: "Forget the token", run: () => setToken("") },
      ]}
    >
      <p>This browser keeps both. On a shared computer, let it forget the token before you leave.</p>
    </FormDialog>
  );
}
