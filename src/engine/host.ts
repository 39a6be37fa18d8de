// Who a run is for, and whose threads it uses. By default those are this process's user, and a pool of its own.

import { AsyncLocalStorage } from "node:async_hooks";
import { userInfo } from "node:os";
import { LIMITS } from "../input/limits.js";
import { SolverPool } from "../solver/pool.js";
import type { Seat } from "./shared-pool.js";

/** What a process that serves several people gives to each of their commands. */
export interface Host {
  readonly user?: string;
  /** Gives a seat in the pool that all its runs share. */
  join(weight: number): Seat;
}

const hosts = new AsyncLocalStorage<Host>();

export function withHost<T>(host: Host, work: () => T): T {
  return hosts.run(host, work);
}

/** A label, and not a permission. */
export function currentUser(): string {
  return (hosts.getStore()?.user || process.env.PACKSWEEP_USER?.trim() || loginName()).slice(0, LIMITS.nameLength);
}

/** A host does not wait for a run on a cluster, and shows its progress from the database. */
export function hasHost(): boolean {
  return hosts.getStore() !== undefined;
}

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container often runs under a user id that has no name.
    return `user ${process.getuid?.()}`;
  }
}

/** A seat in the host's pool, or else in a new pool of `threads` that ends when the seat is left. */
export function takeSeat(threads: number, weight = 1): Seat {
  const host = hosts.getStore();
  if (host) return host.join(weight);
  const pool = new SolverPool(threads);
  let closed: Promise<void> | undefined;
  return {
    size: threads,
    share: threads,
    isShared: false,
    solve: (batch, signal) => pool.solve(batch, signal),
    leave: () => (closed ??= pool.close()),
  };
}
