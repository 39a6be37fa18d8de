import type { VNode } from "preact";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
import { hasDensity } from "../../src/problem/results.js";
import type { History } from "../../src/server/results.js";
import { Gain } from "../parts/facts.js";
import { provenanceOf } from "../parts/names.js";
import { showCount, showCoveringRadius, showDensity } from "../parts/numbers.js";
import { Timestamp } from "../parts/timestamp.js";

export function Improvements({ history, addressFor }: { history: History; addressFor(id: number): string }): VNode {
  const { freeRadius } = history.packing;
  const titles = [
    freeRadius ? "Free radius" : "Radius",
    "Gain",
    hasDensity(history.packing) ? "Density" : "Covering radius",
    "Contacts",
  ];
  return (
    <section class="card history">
      <h2>History of improvements</h2>
      <div class="scroller">
        <table class="grid">
          <thead>
            <tr>
              {titles.map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
              {["Found", "By"].map((title) => (
                <th key={title} scope="col" class="words">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {history.improvements.map((found) => (
              <tr
                key={found.id}
                aria-current={found.radius === history.packing.radius && found.freeRadius === freeRadius}
              >
                <td>
                  <a href={addressFor(found.id)}>{showRadius(found.freeRadius ?? found.radius)}</a>
                </td>
                <td>
                  <Gain {...found} />
                </td>
                <td>{hasDensity(found) ? showDensity(found.density) : showCoveringRadius(found.coveringRadius)}</td>
                <td>{showCount(found.contacts)}</td>
                <td class="words">
                  <Timestamp at={found.foundAt} full />
                </td>
                <td class="words" title={provenanceOf(found)}>
                  {provenanceOf(found)}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
