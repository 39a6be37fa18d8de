import type { VNode } from "preact";

const STROKES = {
  sun: "M8 5.2a2.8 2.8 0 1 0 0 5.6a2.8 2.8 0 1 0 0-5.6M8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1.1 1.1M11.9 11.9L13 13M3 13l1.1-1.1M11.9 4.1L13 3",
  moon: "M13.8 9.6A6 6 0 1 1 6.4 2.2a5.2 5.2 0 0 0 7.4 7.4z",
  download: "M8 2v8M4.8 7L8 10.2L11.2 7M2.8 13.4h10.4",
  left: "M10 3.5L5.5 8l4.5 4.5",
  right: "M6 3.5L10.5 8L6 12.5",
  up: "M8 13V3.5M4.5 7L8 3.5L11.5 7",
  down: "M8 3v9.5M4.5 9L8 12.5L11.5 9",
};

export function Icon({ name }: { name: keyof typeof STROKES }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={STROKES[name]} />
    </svg>
  );
}
