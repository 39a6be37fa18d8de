import { Observable } from "./observable.js";
import { savePlace } from "./scroll.js";

/** The parameters of an address. */
export type Query = Readonly<Record<string, string | undefined>>;

export interface Route {
  /** The last part of the path: empty, "table", "packing", "sweep" or "fit". */
  readonly page: string;
  readonly query: Query;
}

function currentRoute(): Route {
  const page = location.pathname.slice(location.pathname.lastIndexOf("/") + 1);
  return { page, query: Object.fromEntries(new URLSearchParams(location.search)) };
}

export const route = new Observable(currentRoute());

/** A relative address, without the parameters that have no value. */
export function addressOf(path: string, query: Readonly<Record<string, string | number | undefined>> = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  // A key such as cylinder:d=1,h=2 is legal as it stands, and people read and share these addresses.
  const text = String(search).replace(/%(3A|3D|2C)/g, decodeURIComponent);
  return `./${path}${text && `?${text}`}`;
}

export function packingAddress({ problem, n, id }: { problem: string; n: number; id?: number }): string {
  return addressOf("packing", { problem, n, id });
}

/** The packing of a table's row. A campaign's own packing need not be the best that is known. */
export function rowAddress({ problem, n, id }: { problem: string; n: number; id: number }, table: Query): string {
  return packingAddress({ problem, n, id: table.campaign ? id : undefined });
}

export function navigate(address: string, how: "pushState" | "replaceState" = "pushState"): void {
  const before = route.value.page;
  savePlace();
  history[how](history.state, "", address);
  route.set(currentRoute());
  if (route.value.page === before) return;
  scrollTo(0, 0);
  savePlace();
}

/** Changes some parameters of the present page. */
export function updateQuery(changes: Query): void {
  const { page, query } = route.value;
  navigate(addressOf(page, { ...query, ...changes }));
}

/** Follows plain clicks on the site's own links without loading the document again. */
export function followLinks(): void {
  addEventListener("popstate", () => route.set(currentRoute()));
  addEventListener("click", (event) => {
    const link = (event.target as Element).closest("a");
    const isPlain = event.button === 0 && !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
    if (!isPlain || !link || !/^\.\/(table|packing|sweep|fit)?(\?|$)/.test(link.getAttribute("href") ?? "")) return;
    event.preventDefault();
    navigate(link.href, link.href === location.href ? "replaceState" : "pushState");
  });
}
