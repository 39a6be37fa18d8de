import type { ComponentChildren, VNode } from "preact";
import type { Site } from "../../src/server/results.js";
import { addressOf } from "../shell/location.js";
import logo from "../shell/logo.svg";
import { CommandLine } from "./command-line.js";
import { useTitle } from "./title.js";

export function Loading(): VNode {
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}

/** A message that replaces a whole page. */
export function Notice({ title, children }: { title: string; children: ComponentChildren }): VNode {
  useTitle(title);
  return (
    <section class="notice">
      <img src={logo} alt="" width={72} height={72} />
      <h1>{title}</h1>
      {children}
    </section>
  );
}

export function Failure({ title, reason, children }: { title: string; reason: string; children?: VNode }): VNode {
  return (
    <Notice title={title}>
      <p role="alert">{reason}</p>
      {children}
    </Notice>
  );
}

export function HowToStart({
  site,
  title,
  children,
}: {
  site?: Site;
  title: string;
  children?: ComponentChildren;
}): VNode {
  const flags = [["--container", "sphere"], ["--n", "2..30"], ...(site ? [["--db", site.database]] : [])];
  return (
    <Notice title={title}>
      {site?.control && (
        <div class="buttons">
          <a class="button primary" href={addressOf("sweep")}>
            Start a sweep
          </a>
          <a class="button" href={addressOf("fit")}>
            Find how many fit
          </a>
        </div>
      )}
      <p>{site?.control ? "Or start" : "Start"} a sweep in a terminal. This page fills in as its results arrive.</p>
      <CommandLine command="sweep" flags={flags} />
      {children}
    </Notice>
  );
}
