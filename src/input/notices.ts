// What readers tell the front end. They are called from many places, so it does not travel through each caller.

import { channel } from "node:diagnostics_channel";

const NOTICES = channel("packsweep:input");

/** Tells the user how a file was read, where that is no error. */
export function notify(text: string): void {
  NOTICES.publish(text);
}

/** Passes each distinct notice to `listener`, until the returned function is called. */
export function listenToNotices(listener: (text: string) => void): () => void {
  const seen = new Set<unknown>();
  const onNotice = (text: unknown): void => {
    if (!seen.has(text)) listener(String(text));
    seen.add(text);
  };
  NOTICES.subscribe(onNotice);
  return () => void NOTICES.unsubscribe(onNotice);
}

let onInput: ((path: string) => void) | undefined;

/** Names a file that is about to be opened as an input. It throws if the command would also write that file. */
export function noteInput(path: string): void {
  onInput?.(path);
}

/** Lets the code that writes a command's files see its inputs. `listener` refuses one by throwing. */
export function listenToInputs(listener: (path: string) => void): void {
  onInput = listener;
}
