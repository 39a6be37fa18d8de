import type { VNode } from "preact";

const STROKES = {
  sun: "M8 5.2a2.8 2.8 0 1 0 0 5.6a2.8 2.8 0 1 0 0-5.6M8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1.1 1.1M11.9 11.9L13 13M3 13l1.1-1.1M11.9 4.1L13 3",
  moon: "M13.8 9.6A6 6 0 1 1 6.4 2.2a5.2 5.2 0 0 0 7.4 7.4z",
  download: "M8 2v8M4.8 7L8 10.2L11.2 7M2.8 13.4h10.4",
  left: "M10 3.5L5.5 8l4.5 4.5",
  right: "M6 3.5L10.5 8L6 12.5",
  up: "M8 13V3.5M4.5 7L8 3.5L11.5 7",
  down: "M8 3v9.5M4.5 9L8 12.5L11.5 9",
  upload: "M8 10.2V2.4M4.8 5.4L8 2.2l3.2 3.2M2.8 13.4h10.4",
  play: "M4.8 3v10l8-5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  plus: "M8 3v10M3 8h10",
  weight: "M2.5 5h11M2.5 11h11M10.5 3v4M5.5 9v4",
  trash: "M2.8 4.5h10.4M6.2 4.3V2.6h3.6v1.7M4.2 4.7l.6 8.7h6.4l.6-8.7",
  copy: "M5.8 5.8h7.4v7.4H5.8zM10.2 3.4v-.6H2.8v7.4h.6",
  check: "M3 8.5l3.3 3.3L13 4.5",
  lock: "M3.6 7.2h8.8v6.2H3.6zM5.4 7V5a2.6 2.6 0 0 1 5.2 0v2",
  user: "M8 2.4a2.7 2.7 0 1 0 0 5.4a2.7 2.7 0 1 0 0-5.4M2.9 13.6a5.4 4.6 0 0 1 10.2 0",
};

export type IconName = keyof typeof STROKES;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={STROKES[name]} />
    </svg>
  );
}
