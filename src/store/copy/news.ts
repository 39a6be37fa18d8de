// What a source's campaign has that its namesake in the target lacks.

import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import type { Database, Transaction } from "../backend/database.js";
import type { Prisma } from "../generated/client.js";
import { fromSource } from "./pages.js";

export type CampaignRow = Prisma.CampaignGetPayload<object>;

export interface News {
  /** The campaign's id in the target, if it was merged or copied there before. */
  readonly id?: number;
  /** The writes that the target has. */
  readonly known: ReadonlySet<string>;
}

/** Names what one transaction stored about one case. Copies keep the time, so the name is the same in all of them. */
export function writeKey(problem: string, n: number, at: Date): string {
  return `${at.getTime()} ${n} ${problem}`;
}

async function readWrites(client: Transaction, campaignId: number): Promise<Set<string>> {
  const rows = await client.$queryRaw<{ key: string; n: number; at: Date }[]>`
    SELECT p.key, b.n, b."storedAt" AS at FROM batches b JOIN problems p ON p.id = b."problemId"
    WHERE b."campaignId" = ${campaignId}
    UNION SELECT p.key, k.n, k."foundAt" FROM packings k JOIN problems p ON p.id = k."problemId"
    WHERE k."campaignId" = ${campaignId}`;
  return new Set(rows.map(({ key, n, at }) => writeKey(key, Number(n), new Date(at))));
}

/**
 * Gives nothing if the target has all of the campaign. It refuses another campaign of that name, and one that has gone
 * on in both databases: a restart can differ between them, and a tally does not say which restarts it counts.
 */
export async function findNews(
  source: Database,
  campaign: CampaignRow,
  target: Pick<Database, "client" | "name">,
  name: string,
): Promise<News | undefined> {
  const stored = await target.client.campaign.findMany({
    select: { id: true, name: true, settings: true, createdAt: true },
  });
  const namesake = stored.find((other) => other.name.normalize() === name.normalize());
  if (!namesake) return { known: new Set() };
  const refusal = (cause: string): InputError =>
    new InputError(
      message`${cause} Give the campaigns new names with ${field("prefix")}, such as "ada/", or rename that one.`,
    );
  if (namesake.settings !== campaign.settings || Number(namesake.createdAt) !== Number(campaign.createdAt)) {
    throw refusal(`${target.name} already has another campaign "${name}".`);
  }
  const offered = await fromSource(readWrites(source.client, campaign.id));
  const known = await readWrites(target.client, namesake.id);
  if ([...offered].every((write) => known.has(write))) return undefined;
  if ([...known].every((write) => offered.has(write))) return { id: namesake.id, known };
  throw refusal(`The campaign "${name}" has been continued in both databases, so their restarts cannot be joined.`);
}
