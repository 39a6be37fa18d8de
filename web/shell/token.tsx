// The server's token: where the page gets it, how it sends it, and what it shows without it.

import type { TargetedSubmitEvent, VNode } from "preact";
import { Notice } from "../parts/notices.js";
import { saveFile } from "../parts/save-file.js";
import { Observable, useObservable } from "./observable.js";
import { withStorage } from "./theme.js";

/** Storage belongs to one host and port, and all tabs share it. A cookie would also be sent to every other port. */
const KEY = "packsweep-token";

export const token = new Observable(withStorage((storage) => storage.getItem(KEY)) ?? "");
/** Whether the server has refused to be read with the present token. */
export const isRefused = new Observable(false);

/** The token in what the user has pasted, which may be a whole address. No header can hold other characters. */
export function tokenIn(pasted: string): string {
  return pasted
    .trim()
    .replace(/^.*#token=/, "")
    .replace(/[^!-~]/g, "?");
}

/** An empty token is forgotten. */
export function setToken(given: string): void {
  const text = tokenIn(given);
  withStorage((storage) => (text ? storage.setItem(KEY, text) : storage.removeItem(KEY)));
  token.set(text);
  isRefused.set(false);
}

export function fetchWithToken(address: string, init: RequestInit = {}, sent = token.value): Promise<Response> {
  const authorization = sent && { Authorization: `Bearer ${sent}` };
  return fetch(address, { ...init, headers: { ...init.headers, ...authorization }, cache: "no-store" });
}

/** Reads an address of the API. If that needs another token, the page asks for it. */
export async function request(address: string, init?: RequestInit): Promise<Response> {
  const sent = token.value;
  const response = await fetchWithToken(address, init);
  if (sent === token.value) isRefused.set(response.status === 401);
  return response;
}

/** Moves a token from the address into storage, now and whenever an address is pasted, and adds it to downloads. */
export function keepToken(): void {
  const takeFromAddress = (): void => {
    const given = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("token");
    if (!given) return;
    history.replaceState(history.state, "", location.pathname + location.search);
    setToken(given);
  };
  takeFromAddress();
  addEventListener("hashchange", takeFromAddress);
  addEventListener("storage", ({ key, newValue }) => key === KEY && setToken(newValue ?? ""));
  // A link cannot send a header, nor say why its download failed.
  const onClick = (event: MouseEvent): void => {
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[download][href^="./api/"]');
    if (!link || event.defaultPrevented || event.button > 1) return;
    event.preventDefault();
    download(link.href).catch((error) => alert(`The download failed. ${error.message}`));
  };
  addEventListener("click", onClick);
  addEventListener("auxclick", onClick);
}

async function download(address: string): Promise<void> {
  const response = await request(address);
  if (response.status === 401) return;
  if (!response.ok) throw new Error((await response.json()).error);
  const name = /filename="(.*)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "";
  saveFile(name, await response.blob());
}

export function TokenPage({ need = "This dashboard needs a token" }: { need?: string }): VNode {
  const isWrong = useObservable(token) !== "";
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    setToken(String(event.currentTarget.querySelector("input")?.value));
  };
  return (
    <Notice title={isWrong ? "The token is wrong" : need}>
      <p role="alert">
        Open the whole address that <code>packsweep serve</code> printed. It ends in a token, which is new at each
        start. If the server has <code>PACKSWEEP_TOKEN</code> set, enter its value here.
      </p>
      <form class="token" onSubmit={submit}>
        <input type="password" aria-label="Token" placeholder="Token" autocomplete="off" required />
        <button type="submit" class="button">
          Open
        </button>
      </form>
    </Notice>
  );
}
