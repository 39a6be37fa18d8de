import { type ClientConnectConfig, loadClientConnectConfig } from "@temporalio/envconfig";
import { InputError } from "../input/input-error.js";
import { parseAddress } from "../options/fields.js";

/** Where Temporal is, and how to get in. `options` may hold secrets: they go to the SDK and nowhere else. */
export interface Target {
  readonly address: string;
  readonly namespace: string;
  readonly options: ClientConnectConfig["connectionOptions"];
}

/** The address given, else that of Temporal's own variables and profiles, which also supply all the rest. */
export function targetOf(given?: string): Target {
  const { namespace, connectionOptions } = loadConfiguration();
  const address = parseAddress(given ?? (connectionOptions.address || "localhost"));
  return { address, namespace: namespace || "default", options: { ...connectionOptions, address } };
}

function loadConfiguration(): ClientConnectConfig {
  try {
    return loadClientConnectConfig();
  } catch (error) {
    // After its first line, a TOML error quotes the file, which may hold a key.
    const [cause] = (error as Error).message.split("\n");
    throw new InputError(`Cannot read Temporal's configuration: ${cause}.`);
  }
}
