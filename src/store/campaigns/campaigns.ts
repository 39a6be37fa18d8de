import { type Campaign, checkCaseCount, settingsText } from "../../campaign/campaign.js";
import { type Effort, goalAfter, isGiven } from "../../campaign/effort.js";
import type { Objective } from "../../campaign/objective.js";
import { type Rounds, withRoundSize } from "../../campaign/rounds.js";
import { didYouMean, InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import type { Settings } from "../../problem/batch.js";
import type { Study } from "../../problem/study.js";
import type { Database, Transaction } from "../backend/database.js";
import { checkIdle, readRun, type View, viewOf } from "../runs/rows.js";
import { continueStudy, linkProblems, type ProblemSet, readProblemRefs } from "./combinations.js";

/** What a run may change about its campaign. */
export interface Extension {
  readonly counts?: readonly number[];
  readonly effort: Effort;
  readonly roundSize?: number;
}

export interface CampaignRequest extends Extension, ProblemSet {
  readonly name: string;
  /** Given if the name is a default. The campaign is then found by this, and a name that is taken gets a number. */
  readonly key?: string;
  readonly study?: Study;
  readonly settings: Settings;
  readonly counts: readonly number[];
}

/** Creates the campaign, or extends the one of that name if it solves the same problems in the same way. */
export function openCampaign(database: Database, request: CampaignRequest): Promise<Campaign> {
  return database.write(async (transaction) => {
    const stored = await findContinued(database, transaction, request);
    return extend(viewOf(database, transaction), stored ?? (await create(database, transaction, request)), request);
  });
}

/** Extends a campaign that must exist, and clears its failures. */
export function reopenCampaign(database: Database, name: string, extension: Extension): Promise<Campaign> {
  return database.write(async (transaction) =>
    extend(viewOf(database, transaction), await requireCampaign(transaction, name), extension),
  );
}

/** Throws an `InputError` if the campaign is running, or the new name is taken. */
export function renameCampaign(database: Database, name: string, newName: string): Promise<Campaign> {
  return database.write(async (transaction) => {
    const campaign = await requireCampaign(transaction, name);
    await checkIdle(viewOf(database, transaction), campaign);
    if (await findCampaign(transaction, newName)) {
      throw new InputError(`There is already a campaign "${newName}". Choose another name.`);
    }
    await transaction.campaign.updateMany({ where: { id: campaign.id }, data: { name: newName, key: null } });
    return { ...campaign, name: newName };
  });
}

/** Throws an `InputError` if there is none of that name. */
export async function saveObjective(database: Database, id: number, objective: Objective): Promise<void> {
  await database.write((client) =>
    client.campaign.updateMany({ where: { id }, data: { objective: JSON.stringify(objective) } }),
  );
}

export function readCampaign(database: Database, name: string): Promise<Campaign> {
  return requireCampaign(database.client, name);
}

/** Oldest first. */
export function readCampaignNames(database: Database): Promise<string[]> {
  return campaignNames(database.client);
}

async function campaignNames(client: Transaction): Promise<string[]> {
  const rows = await client.campaign.findMany({ select: { name: true }, orderBy: { id: "asc" } });
  return rows.map(({ name }) => name);
}

/** The stored campaign that a request continues. */
async function findContinued(
  { dialect }: Database,
  client: Transaction,
  request: CampaignRequest,
): Promise<Campaign | undefined> {
  const { name, key } = request;
  const keyed =
    key === undefined
      ? []
      : await client.campaign.findMany({ where: { key }, select: { name: true }, orderBy: { id: "asc" } });
  // Before release 0.3, the key was the name.
  for (const candidate of new Set([...keyed.map((row) => row.name), key ?? name, name])) {
    const campaign = await findCampaign(client, candidate);
    if (!campaign) continue;
    try {
      await continueStudy({ client, dialect }, campaign, request);
      return campaign;
    } catch (error) {
      if (key === undefined || !(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

/** Letters such as é have two forms in Unicode, and either finds the campaign. */
async function findCampaign(client: Transaction, typed: string): Promise<Campaign | undefined> {
  const rowOf = (name = typed) => client.campaign.findUnique({ where: { name }, omit: { study: true } });
  const isSame = (name: string): boolean => name.normalize() === typed.normalize();
  const row = (await rowOf()) ?? (await rowOf((await campaignNames(client)).find(isSame)));
  if (!row) return undefined;
  const problems = await readProblemRefs({ client }, row.id);
  const { id, name, goal } = row;
  return {
    id,
    name,
    problems,
    settings: JSON.parse(row.settings),
    counts: JSON.parse(row.counts),
    goal,
    stopping: JSON.parse(row.stopping),
    ...(row.objective && { objective: JSON.parse(row.objective) }),
    rounds: JSON.parse(row.rounds),
  };
}

export async function requireCampaign(client: Transaction, name: string): Promise<Campaign> {
  const campaign = await findCampaign(client, name);
  if (campaign) return campaign;
  const names = await campaignNames(client);
  const hint = names.length > 0 ? didYouMean(name, names) : "The database has none yet.";
  throw new InputError(`There is no campaign "${name}". ${hint}`);
}

async function create({ dialect }: Database, client: Transaction, request: CampaignRequest): Promise<Campaign> {
  const { key, study, settings } = request;
  const taken = new Set((await campaignNames(client)).map((name) => name.normalize()));
  let name = request.name;
  for (let number = 2; taken.has(name.normalize()); number++) name = `${request.name}_${number}`;
  const now = new Date(await dialect.now(client));
  const { id } = await client.campaign.create({
    data: {
      name,
      key,
      study: JSON.stringify(study),
      settings: settingsText(settings),
      counts: "[]",
      createdAt: now,
      updatedAt: now,
    },
  });
  await linkProblems({ client, dialect }, id, request);
  return requireCampaign(client, name);
}

async function extend(view: View, campaign: Campaign, extension: Extension): Promise<Campaign> {
  const transaction = view.client;
  const counts = extension.counts ?? campaign.counts;
  checkCaseCount(campaign.problems.length, counts.length);
  const isRunning = (await readRun(view, campaign.id))?.state === "running";
  // Attaching to a run with a time limit must not give its campaign the default goal.
  const attaches = isRunning && !isGiven(extension.effort);
  const { goal, stopping } = attaches ? campaign : goalAfter(extension.effort, campaign.settings.method, campaign);
  const rounds = await roundsAfter(transaction, campaign, extension.roundSize, isRunning);
  await transaction.campaign.update({
    where: { id: campaign.id },
    data: {
      counts: JSON.stringify(counts),
      goal,
      stopping: JSON.stringify(stopping),
      rounds: JSON.stringify(rounds),
      updatedAt: new Date(await view.dialect.now(transaction)),
    },
  });
  // Batches that were given up are missing like any others, so the run that starts now tries them again.
  await transaction.failure.deleteMany({ where: { campaignId: campaign.id } });
  return { ...campaign, counts, goal, stopping, rounds };
}

async function roundsAfter(
  transaction: Transaction,
  { id, rounds }: Campaign,
  size: number | undefined,
  isRunning: boolean,
): Promise<Rounds> {
  if (size === undefined || size === rounds.at(-1)?.[1]) return rounds;
  // Batches in flight were planned with the present rounds.
  if (isRunning)
    throw new InputError(
      message`${field("roundSize")} cannot change while the campaign runs on a cluster. Stop it first.`,
    );
  const summaries = await transaction.summary.findMany({ where: { campaignId: id }, select: { ranges: true } });
  const storedEnd = summaries.reduce((end, { ranges }) => Math.max(end, JSON.parse(ranges).at(-1)?.[1] ?? 0), 0);
  return withRoundSize(rounds, size, storedEnd);
}
