import { type Campaign, checkCaseCount, checkSameIdentity, type Identity, listKeys } from "../../campaign/campaign.js";
import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import { type Combination, combinationKey } from "../../parameters/rows.js";
import type { Problem } from "../../problem/problem.js";
import type { Study } from "../../problem/study.js";
import { chunksOf } from "../backend/bulk.js";
import type { Database } from "../backend/database.js";
import { Prisma } from "../generated/client.js";
import { saveProblems } from "../results/problems.js";

/** Problems, each once, and the values of the parameters that give them. */
export interface ProblemSet {
  readonly problems: readonly Problem[];
  readonly combinations?: readonly Combination[];
}

/** A database, or a transaction in the place of its client. */
type Session = Pick<Database, "client" | "dialect">;

/** What the campaign was asked for. It has none if `fit` made it, or if no sweep has opened it since release 0.2. */
export async function readStudy({ client }: Session, campaignId: number): Promise<Study | undefined> {
  const row = await client.campaign.findUnique({ where: { id: campaignId }, select: { study: true } });
  return row?.study ? JSON.parse(row.study) : undefined;
}

/** The campaign's combinations, in the order of its table. `added` marks those of `addCombinations`. */
export async function readCombinations(
  { client, dialect }: Session,
  campaignId: number,
): Promise<(Combination & { readonly added: boolean })[]> {
  const row = dialect.jsonObject(Prisma.sql`'problem', p.key, 'params', c.params, 'added', c.added`);
  const [{ rows }] = await client.$queryRaw<{ rows: string }[]>`
    SELECT ${dialect.jsonArray(row, "c.position")} AS rows
    FROM combinations c ${dialect.orderedJoin} problems p ON p.id = c."problemId" WHERE c."campaignId" = ${campaignId}`;
  return (JSON.parse(rows) as { problem: string; params: string; added: boolean | number }[]).map(
    ({ problem, params, added }) => ({ problem, params: JSON.parse(params), added: Boolean(added) }),
  );
}

/**
 * Adds those of the combinations that a campaign lacks, with their problems, and gives the campaign as it is then. The
 * sweep that made the campaign still continues it. Call it between runs: a run plans only the cases that it began with.
 */
export function addCombinations(database: Database, campaign: Campaign, more: Required<ProblemSet>): Promise<Campaign> {
  return database.write(async (client) => {
    const session = { client, dialect: database.dialect };
    const stored = await readCombinations(session, campaign.id);
    const known = new Set(stored.map(combinationKey));
    const combinations = more.combinations.filter((combination) => !known.has(combinationKey(combination)));
    checkCaseCount(stored.length + combinations.length, campaign.counts.length);
    await linkProblems(session, campaign.id, { ...more, combinations }, stored.length);
    return { ...campaign, problems: await readProblemRefs(session, campaign.id) };
  });
}

export function readProblemRefs(
  { client }: Pick<Session, "client">,
  campaignId: number,
): Promise<Campaign["problems"]> {
  return client.$queryRaw`
    SELECT id, key FROM problems JOIN campaign_problems ON "problemId" = id WHERE "campaignId" = ${campaignId} ORDER BY id`;
}

/** Stores problems and combinations as a campaign's. They follow the `earlier` combinations that it has. */
export async function linkProblems(
  session: Session,
  campaignId: number,
  { problems, combinations = [] }: ProblemSet,
  earlier = 0,
): Promise<void> {
  const { client, dialect } = session;
  const ids = await saveProblems(dialect, client, problems);
  const linked = new Set((await readProblemRefs(session, campaignId)).map(({ id }) => id));
  for (const some of chunksOf([...ids.values()].filter((id) => !linked.has(id)))) {
    const links = some.map((problemId) => ({ campaignId, problemId }));
    await dialect.execute(client, [dialect.insertJson("campaign_problems", links)]);
  }
  let position = earlier;
  for (const some of chunksOf(combinations)) {
    const rows = some.map(({ problem, params }) => ({
      campaignId,
      problemId: Number(ids.get(problem)),
      position: position++,
      added: earlier > 0,
      params: JSON.stringify(params),
    }));
    await dialect.execute(client, [dialect.insertJson("combinations", rows)]);
  }
}

/**
 * Refuses to go on with a stored campaign under other problems, settings or values. A campaign that has no parameters
 * of its own takes those of the request.
 */
export async function continueStudy(
  session: Session,
  campaign: Campaign,
  asked: Identity & ProblemSet & { readonly study?: Study },
): Promise<void> {
  const own = (await readCombinations(session, campaign.id)).filter(({ added }) => !added);
  const keys = new Set(own.map(({ problem }) => problem));
  const problems = campaign.problems.filter(({ key }) => keys.size === 0 || keys.has(key));
  checkSameIdentity({ ...campaign, problems }, asked);
  const { study, combinations = [] } = asked;
  if (!study) return;
  if (await readStudy(session, campaign.id)) {
    if (combinations.length === 0) return;
    if (own.length > 0) return checkSameValues(campaign, own, combinations);
  }
  await session.client.combination.deleteMany({ where: { campaignId: campaign.id } });
  await session.client.campaign.updateMany({ where: { id: campaign.id }, data: { study: JSON.stringify(study) } });
  await linkProblems(session, campaign.id, asked);
}

function checkSameValues({ name }: Campaign, stored: readonly Combination[], asked: readonly Combination[]): void {
  const [before, after] = [stored, asked].map((combinations) => new Set(combinations.map(combinationKey)));
  const [dropped, added] = [[...before].filter((key) => !after.has(key)), [...after].filter((key) => !before.has(key))];
  if (dropped.length + added.length === 0) return;
  const difference = dropped.length > 0 ? `it has ${listKeys(dropped)}` : `it lacks ${listKeys(added)}`;
  throw new InputError(
    message`The campaign "${name}" already exists with other parameters: ${difference}. Choose another ${field("name")}, or continue the stored campaign with \`resume\`.`,
  );
}
