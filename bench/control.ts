// How quickly `serve --control` answers while it solves on every core, and while it reads the largest upload.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { CONTROL_LIMITS } from "../src/server/control/control.js";
import { asciiStl, globe } from "../test/support/meshes.js";
import { MAIN, scratchPath } from "./command.js";
import { atMost, type Figure } from "./figure.js";
import type { BenchOptions } from "./published.js";

const POLL_MS = 50;
/** A globe with this many bands has nearly the most faces that a mesh may have. */
const BANDS = 156;

type Api = (path: string, body?: string | Uint8Array<ArrayBuffer>) => Promise<unknown>;

/** The seconds of the slowest answer while `work` goes on. */
async function slowestDuring(api: Api, work: Promise<unknown>): Promise<number> {
  let [slowest, isOver] = [0, false];
  const poll = async (): Promise<void> => {
    while (!isOver) {
      const started = performance.now();
      await api("campaigns");
      slowest = Math.max(slowest, (performance.now() - started) / 1000);
      await delay(POLL_MS);
    }
  };
  await Promise.all([poll(), work.finally(() => (isOver = true))]);
  return slowest;
}

export async function* measureControl({ seconds = 20 }: BenchOptions): AsyncGenerator<Figure> {
  const args = [MAIN, "serve", "--control", "--port", "0", "--db", scratchPath("control.db")];
  const server = spawn(process.execPath, args, {
    env: { ...process.env, PACKSWEEP_TOKEN: "" },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(server, "close");
  try {
    const [line] = await Promise.race([once(server.stdout, "data"), ended]);
    const [url, token] = String(line).trim().split("#token=");
    const api: Api = async (path, body) => {
      const headers = { Authorization: `Bearer ${token}` };
      const response = await fetch(`${url}api/${path}`, { method: body ? "POST" : "GET", headers, body });
      if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
      return response.json();
    };
    const stl = asciiStl(globe(BANDS)).padEnd(CONTROL_LIMITS.uploadBytes, "\n");
    const container = { name: "globe.stl", base64: Buffer.from(stl).toString("base64") };
    const upload = Buffer.from(JSON.stringify({ container, n: "2..20", time: "1h", name: "globe" }));

    const sweep = api("campaigns", JSON.stringify({ container: "cube", n: "2..200", time: "1h", name: "cubes" }));
    const solving = await slowestDuring(
      api,
      sweep.then(() => delay(1000 * seconds)),
    );
    yield atMost("the slowest /api/campaigns during a local sweep on every core", solving, 0.5, " s");
    const reading = await slowestDuring(
      api,
      api("campaigns", upload).then(() => delay(250 * seconds)),
    );
    yield atMost(
      `the same, while a mesh of ${stl.length / 2 ** 20} MiB is also uploaded and solved`,
      reading,
      0.5,
      " s",
    );
  } finally {
    server.kill();
    await ended;
  }
}
