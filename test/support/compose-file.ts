import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DEPLOY = join(ROOT, "deploy");

export interface Service {
  image?: string;
  entrypoint?: string[];
  command?: string[];
  environment?: Record<string, string>;
  ports?: string[];
}

/** The services of a Compose file, given the variables of its `.env`. As Compose does, it refuses a missing one. */
export function composeServices(file: string, variables: Record<string, string>): Record<string, Service> {
  const interpolate = (text: string) =>
    text.replace(/\$\{(\w+)(?::([-?])([^}]*))?\}/g, (_, name, kind, otherwise = "") => {
      if (!variables[name] && kind === "?") throw new Error(`${name}: ${otherwise}`);
      return variables[name] || otherwise;
    });
  const reviver = (_: unknown, value: unknown) => (typeof value === "string" ? interpolate(value) : value);
  return parse(readFileSync(join(ROOT, file), "utf8"), reviver, { merge: true }).services;
}
