import type { VNode } from "preact";
import { Loading, Notice } from "../parts/notices.js";
import { useObservable } from "../shell/observable.js";
import { TokenPage } from "../shell/token.js";
import { access } from "./access.js";

/** Shows a page that sends commands, or else says why it cannot be used. */
export function Gate({ children }: { children: VNode }): VNode {
  const known = useObservable(access);
  if (known === "unknown") return <Loading />;
  if (known === "locked") return <TokenPage need="This page needs the token" />;
  if (known !== "read-only") return children;
  return (
    <Notice title="This dashboard is read-only">
      <p>
        To work from the browser, start it with <code>packsweep serve --control</code>.
      </p>
    </Notice>
  );
}
