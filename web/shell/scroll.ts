// A page gets its content after it has loaded, which is too late for the browser to restore its place by itself.

/** What an entry of the browser's history keeps. */
interface Place {
  readonly top: number;
  /** The page's height at that time. */
  readonly height: number;
}

/** Browsers limit how often a page may rewrite its history. */
const SAVE_DELAY_MS = 200;

let saving: ReturnType<typeof setTimeout> | undefined;
/** The place to return to, while the page is still growing. */
let awaited: Place | undefined;

function returnToAwaited(): void {
  if (!awaited) return;
  scrollTo(0, awaited.top);
  if (document.body.offsetHeight === awaited.height) awaited = undefined;
}

function restore(): void {
  clearTimeout(saving);
  awaited = history.state ?? { top: 0, height: document.body.offsetHeight };
  // The next frame has the content of the new address.
  requestAnimationFrame(returnToAwaited);
}

/** Stores the place in the present entry of the history, which is about to be left. */
export function savePlace(): void {
  clearTimeout(saving);
  const place: Place = awaited ?? { top: scrollY, height: document.body.offsetHeight };
  history.replaceState(place, "");
  awaited = undefined;
}

/** Returns to where a page was, after a reload and after going back or forward. */
export function keepPlaces(): void {
  history.scrollRestoration = "manual";
  new ResizeObserver(returnToAwaited).observe(document.body);
  addEventListener("popstate", restore);
  addEventListener("beforeunload", savePlace);
  addEventListener("scroll", () => {
    clearTimeout(saving);
    if (!awaited) saving = setTimeout(savePlace, SAVE_DELAY_MS);
  });
  for (const input of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(input, () => (awaited = undefined), { passive: true });
  }
  restore();
}
