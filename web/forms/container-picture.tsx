import type { VNode } from "preact";
import type { Preview } from "../../src/server/forms.js";

interface Props extends Pick<Preview, "container"> {
  /** Whether the container has changed since its last picture. */
  readonly isReading: boolean;
}

export function ContainerPicture({ container, isReading }: Props): VNode {
  if (!container) {
    return (
      <figure class="container-picture">
        <div class="muted">{isReading ? "Reading the container…" : "The container is drawn here."}</div>
      </figure>
    );
  }
  const { name, dimension, volume, unit, svg } = container;
  const size = Number(volume.toPrecision(6)).toLocaleString("en", { maximumSignificantDigits: 6 });
  const [measure, power] = dimension === 2 ? ["area", "²"] : ["volume", "³"];
  return (
    <figure class="container-picture" aria-busy={isReading}>
      {/* A figure escapes all its text. */}
      <div role="img" aria-label={name} dangerouslySetInnerHTML={{ __html: svg.slice(svg.indexOf("<svg")) }} />
      <figcaption>
        <b>{name}</b>
        <span class="muted">
          {measure} {size}
          {unit && ` ${unit}${power}`}
        </span>
      </figcaption>
    </figure>
  );
}
