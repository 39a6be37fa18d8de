// A run belongs to the file in which it was started. A copy of that file has the run's row too, and must leave it alone.

import { existsSync, realpathSync, statSync } from "node:fs";
import { hostname } from "node:os";

interface Home {
  readonly host: string;
  readonly path: string;
  readonly inode: string;
}

function identify(path: string): Home {
  return { host: hostname(), path: realpathSync(path), inode: String(statSync(path, { bigint: true }).ino) };
}

/** What a run stores about its file. */
export function homeOf(path: string): string {
  return JSON.stringify(identify(path));
}

/**
 * A backup that is restored at the same path is the run's home. So is the same file after a move, or when it is seen
 * from a container, which has its own host name and paths.
 */
export function isHome(stored: string, path: string): boolean {
  // A file that has been deleted can be used for as long as it is open.
  if (!existsSync(path)) return true;
  const [home, file]: Home[] = [JSON.parse(stored), identify(path)];
  if (home.host !== file.host) return home.inode === file.inode;
  return home.path === file.path || (home.inode === file.inode && !existsSync(home.path));
}
