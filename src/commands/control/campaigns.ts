// Starts, pauses, resumes and deletes a campaign for a request.

import { setTimeout as delay } from "node:timers/promises";
import * as v from "valibot";
import { currentUser } from "../../engine/host.js";
import { InputError } from "../../input/input-error.js";
import { parseField } from "../../options/schema.js";
import { mustBe, optional } from "../../options/values.js";
import { Refusal } from "../../server/control/control.js";
import { readIfExists, withStore } from "../../store/open.js";
import { isOnCluster, isOpen, type Run } from "../../store/run-state.js";
import type { CampaignStatus, SoleBest } from "../../store/store.js";
import { deleteCampaign, soleBestsRefusal } from "../delete.js";
import { resume } from "../resume.js";
import type { RunResult } from "../run.js";
import type { RunOptions, SchedulingOptions } from "../run-request.js";
import { status } from "../status.js";
import { stop } from "../stop.js";
import { sweep } from "../sweep.js";
import type { Options, RequestContext } from "./context.js";
import { sweepStored } from "./stored-problems.js";

const LOOK_MS = 200;
const IDS = "a list of the ids of packings";

async function statusOf(name: string, db: string | undefined): Promise<CampaignStatus> {
  return (await status({ db, name }))[0];
}

/** Tells the server as soon as the run is stored, and goes on until it ends or is left to the cluster. */
async function run(
  { place: { db, temporal }, signal, tell, notices }: RequestContext,
  start: (options: RunOptions & SchedulingOptions) => Promise<RunResult>,
): Promise<CampaignStatus> {
  let told: Promise<void> | undefined;
  const announce = async (campaign: string): Promise<void> =>
    tell({
      type: "run",
      campaign,
      user: currentUser(),
      status: JSON.stringify({ ...(await statusOf(campaign, db)), notices }),
    });
  const onNotice = (text: string): void => void notices.push(text);
  const onStart = (_: unknown, campaign: string): void => {
    // If the database cannot be read now, the run fails too, and that error is the answer.
    told = announce(campaign).catch(() => {});
  };
  const { campaign } = await start({ db, temporal, signal, onStart, onNotice }).finally(() => told);
  return statusOf(campaign, db);
}

export function sweepOnRequest({ problem, ...options }: Options, context: RequestContext): Promise<CampaignStatus> {
  return run(context, (own) =>
    problem === undefined ? sweep({ ...options, ...own }) : sweepStored(problem, { ...options, ...own }),
  );
}

/** The runs of a campaign that are under way. It refuses a name that no campaign has. */
async function openRunsOf(name: string, db: string | undefined): Promise<Run[]> {
  const runs = await readIfExists(db, async (store) => {
    const campaign = await store.readCampaign(name).catch((error) => {
      throw error instanceof InputError ? new Refusal(404, error.message) : error;
    });
    return store.readRuns(campaign.id);
  });
  if (!runs) throw new Refusal(404, `There is no campaign "${name}". The database has none yet.`);
  return runs.filter(isOpen);
}

/** A run that was just killed looks like one that goes on. This waits until it gives a sign of life, or counts as killed. */
async function isAlive(known: Run, db: string | undefined): Promise<boolean> {
  return withStore(db, "read", async (store) => {
    for (;;) {
      const run = (await store.readRuns(known.campaignId)).find(({ number }) => number === known.number);
      if (!isOpen(run)) return false;
      if (run.state === "running" && run.heardAt > known.heardAt) return true;
      await delay(LOOK_MS);
    }
  });
}

export async function resumeOnRequest(
  name: string,
  options: Options,
  context: RequestContext,
  held: readonly string[],
): Promise<CampaignStatus & { notices?: string[] }> {
  const { db } = context.place;
  const local = (await openRunsOf(name, db)).findLast((each) => !isOnCluster(each));
  const isHere = local?.state === "running" && held.includes(local.name);
  if (local && (isHere || (await isAlive(local, db)))) {
    if (Object.keys(options).length === 0) return { ...(await statusOf(name, db)), notices: [] };
    if (!isHere) {
      throw new Refusal(409, `Another process on ${local.address} is running the campaign "${name}". Stop it first.`);
    }
  }
  return run(context, (own) => resume(name, { ...options, ...own }));
}

export async function stopOnRequest(
  name: string,
  options: Options,
  { place }: RequestContext,
): Promise<CampaignStatus> {
  await openRunsOf(name, place.db);
  return stop(name, { ...options, db: place.db, temporal: place.temporal });
}

/** `lose` lists the best-known packings that the client has agreed to lose. If others are at stake, it is asked again. */
export async function deleteOnRequest(
  name: string,
  { lose, ...options }: Options,
  db: string | undefined,
): Promise<unknown> {
  const agreed = new Set(parseField("lose", optional(v.array(v.number(mustBe(IDS)), mustBe(IDS))), lose));
  if ((await openRunsOf(name, db)).length > 0)
    throw new Refusal(409, `The campaign "${name}" is running. Stop it first.`);
  const confirm = async (soleBests: readonly SoleBest[]): Promise<"delete"> => {
    if (soleBests.every(({ id }) => agreed.has(id))) return "delete";
    throw new Refusal(409, soleBestsRefusal(name, soleBests).message, { soleBests });
  };
  return deleteCampaign(name, { ...options, db, confirm });
}
