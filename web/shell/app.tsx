import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Site } from "../../src/server/results.js";
import { CampaignsPage } from "../campaigns/page.js";
import { useAccessCheck } from "../control/access.js";
import { AccountButton } from "../control/account.js";
import { Dialogs } from "../control/dialog.js";
import { Gate } from "../control/gate.js";
import { FitPage } from "../fit/page.js";
import { PackingPage } from "../packing/page.js";
import { Icon } from "../parts/icon.js";
import { SweepPage } from "../sweep/page.js";
import { TablePage } from "../table/page.js";
import { addressOf, route } from "./location.js";
import logo from "./logo.svg";
import { useObservable } from "./observable.js";
import { connected, useResource } from "./resource.js";
import { switchTheme, theme } from "./theme.js";
import { isRefused, TokenPage } from "./token.js";
import "./shell.css";

export function App(): VNode {
  const { page, query } = useObservable(route);
  const isConnected = useObservable(connected);
  // It changes only when the server is started again.
  const site = useResource<Site>(addressOf("api/site"), { fixed: isConnected }).data;
  useAccessCheck(site, isConnected);
  const shown = useObservable(isRefused) ? "token" : page;
  const main = useRef<HTMLElement>(null);
  const shownPage = useRef(page);
  useEffect(() => {
    // The focused link was removed with the previous page, so move the focus to the new one.
    if (shownPage.current !== page) main.current?.focus({ preventScroll: true });
    shownPage.current = page;
  }, [page]);
  return (
    <>
      <button type="button" class="button skip" onClick={() => main.current?.focus()}>
        Skip to the content
      </button>
      <Header page={page} site={site} />
      <main ref={main} tabIndex={-1}>
        {shown === "token" && <TokenPage />}
        {shown === "" && <CampaignsPage site={site} />}
        {shown === "table" && <TablePage site={site} query={query} />}
        {shown === "packing" && <PackingPage query={query} />}
        {shown === "sweep" && (
          <Gate>
            <SweepPage site={site} query={query} />
          </Gate>
        )}
        {shown === "fit" && (
          <Gate>
            <FitPage site={site} query={query} />
          </Gate>
        )}
      </main>
      <Dialogs />
    </>
  );
}

function Header({ page, site }: { page: string; site?: Site }): VNode {
  const isDark = useObservable(theme) === "dark";
  const isConnected = useObservable(connected);
  const switchLabel = `Switch to the ${isDark ? "light" : "dark"} theme`;
  return (
    <header class="masthead">
      <a class="brand" href={addressOf("")} aria-label="packsweep">
        <img src={logo} alt="" width={26} height={26} />
        <span>packsweep</span>
      </a>
      <nav aria-label="Pages">
        <a href={addressOf("")} aria-current={page === "" ? "page" : undefined}>
          Campaigns
        </a>
        <a href={addressOf("table")} aria-current={page === "table" ? "page" : page === "packing"}>
          Best known
        </a>
        {site?.control &&
          Object.entries({ sweep: "New sweep", fit: "How many fit?" }).map(([path, title]) => (
            <a key={path} href={addressOf(path)} aria-current={page === path ? "page" : undefined}>
              {title}
            </a>
          ))}
      </nav>
      <p class="source" role="status">
        {isConnected ? (
          <span class="database" title={site?.database}>
            {site?.database.split(/[/\\]/).at(-1)}
          </span>
        ) : (
          <span class="badge bad">Offline</span>
        )}
      </p>
      <AccountButton />
      <button type="button" class="button quiet" onClick={switchTheme} aria-label={switchLabel} title={switchLabel}>
        <Icon name={isDark ? "sun" : "moon"} />
      </button>
    </header>
  );
}
