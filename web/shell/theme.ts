import { Observable } from "./observable.js";

export type Theme = "light" | "dark";

const KEY = "packsweep-theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

function systemTheme(): Theme {
  return prefersDark.matches ? "dark" : "light";
}

/** A browser that blocks storage throws on any access to `localStorage`. */
export function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function chosenTheme(): Theme {
  const kept = withStorage((storage) => storage.getItem(KEY));
  return kept === "light" || kept === "dark" ? kept : systemTheme();
}

export const theme = new Observable(chosenTheme());
theme.subscribe((value) => {
  document.documentElement.dataset.theme = value;
});
prefersDark.addEventListener("change", () => theme.set(chosenTheme()));

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  const other = theme.value === "dark" ? "light" : "dark";
  withStorage((storage) => (other === systemTheme() ? storage.removeItem(KEY) : storage.setItem(KEY, other)));
  theme.set(other);
}
