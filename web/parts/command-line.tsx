import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Icon } from "./icon.js";
import { shellWord } from "./shell-word.js";

const COPIED_MS = 2000;

/** A command to copy. Each of `flags` is a flag with its value. */
export function CommandLine({ command, flags }: { command: string; flags: readonly (readonly string[])[] }): VNode {
  const code = useRef<HTMLElement>(null);
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setCopied(false), COPIED_MS);
    return () => clearTimeout(timer);
  }, [isCopied]);
  const copy = (): void =>
    void navigator.clipboard.writeText(code.current?.textContent ?? "").then(() => setCopied(true));
  return (
    <div class="command">
      <code ref={code}>
        packsweep {command}
        {flags.map((words) => [" ", <span key={words.join()}>{words.map(shellWord).join(" ")}</span>])}
      </code>
      {/* A page on plain HTTP from another machine has no clipboard. One click selects the text there too. */}
      {navigator.clipboard && (
        <button type="button" class="button quiet" onClick={copy} aria-label={isCopied ? "Copied" : "Copy the command"}>
          <Icon name={isCopied ? "check" : "copy"} />
        </button>
      )}
    </div>
  );
}
