import type { TargetedMouseEvent, VNode } from "preact";
import { Icon } from "../parts/icon.js";
import { addressOf } from "../shell/location.js";

interface DownloadsProps {
  readonly title: string;
  readonly path?: string;
  readonly formats: readonly string[];
  readonly query: Readonly<Record<string, string | number | undefined>>;
}

export function Downloads({ title, path = "api/packing", formats, query }: DownloadsProps): VNode {
  const addressFor = (format: string, author?: string): string => addressOf(path, { ...query, format, author });
  const askAuthor = (event: TargetedMouseEvent<HTMLAnchorElement>): void => {
    const author = prompt("Whom should the pck file credit? Give the names of its authors.")?.trim();
    if (author) event.currentTarget.href = addressFor("pck", author);
    else event.preventDefault();
  };
  return (
    <section>
      <h2>{title}</h2>
      <div class="buttons">
        {formats.map((format) => (
          <a
            key={format}
            class="button"
            href={addressFor(format)}
            onClick={format === "pck" ? askAuthor : undefined}
            download
          >
            <Icon name="download" />
            {format.toUpperCase()}
          </a>
        ))}
      </div>
    </section>
  );
}
