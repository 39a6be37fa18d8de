// What a task process does for each request: the command itself, with the request's files and the server's threads.

import { deserialize, serialize } from "node:v8";
import { withHost } from "../../engine/host.js";
import { DEFAULT_SECONDS } from "../../fit/clock.js";
import { sceneOfBalls, writeBalls } from "../../fit/write.js";
import { withUploads } from "../../formats/text/source.js";
import { listenToNotices } from "../../input/notices.js";
import { duration } from "../../options/fields.js";
import { parseField } from "../../options/schema.js";
import type { Drawing, Order } from "../../server/control/control.js";
import { type FitOptions, findFit, resultOfFit } from "../fit.js";
import { preview } from "../preview.js";
import { worker } from "../worker.js";
import { deleteOnRequest, resumeOnRequest, stopOnRequest, sweepOnRequest } from "./campaigns.js";
import type { Options, RequestContext, TaskContext } from "./context.js";
import type { Task, TaskResult } from "./messages.js";
import { readRequest } from "./request.js";
import { importOnRequest } from "./stored-problems.js";

export async function carryOut(task: Task, context: TaskContext): Promise<TaskResult> {
  const { place, signal, join } = context;
  if (task.action === "draw") return { text: draw(task.balls, task.drawing) };
  if (task.action === "coordinate") {
    await worker({ db: place.db, temporal: place.temporal, threads: place.workerThreads, coordinator: true, signal });
    return { text: "" };
  }
  const { options, uploads, owner } = readRequest(task.body);
  const notices: string[] = [];
  const stopListening = listenToNotices((text) => notices.push(text));
  const work = async (): Promise<TaskResult> => {
    if (task.action === "fit") return fitOnRequest(options, { ...context, notices });
    return { text: JSON.stringify(await perform(task, options, { ...context, notices })) };
  };
  return withUploads(uploads, () => withHost({ user: owner, join }, work)).finally(stopListening);
}

async function perform(task: Extract<Task, Order>, options: Options, context: RequestContext): Promise<unknown> {
  const {
    notices,
    place: { db },
  } = context;
  switch (task.action) {
    case "preview":
      return { ...(await preview(task.command, { ...options, db })), notices };
    case "sweep":
      return sweepOnRequest(options, context);
    case "resume":
      return resumeOnRequest(task.name, options, context, task.held);
    case "stop":
      return stopOnRequest(task.name, options, context);
    case "delete":
      return deleteOnRequest(task.name, options, db);
    default:
      return { ...(await importOnRequest(options, db)), notices };
  }
}

async function fitOnRequest(options: Options, context: RequestContext): Promise<TaskResult> {
  const { place, signal, tell, notices } = context;
  const onNotice = (text: string): void => tell({ type: "notice", text });
  const given: FitOptions = {
    ...(options as unknown as FitOptions),
    db: place.db,
    // The trials of `vary` are no campaign, so they use the server's own threads.
    temporal: options.vary === undefined ? place.temporal : undefined,
    threads: place.temporal && options.vary === undefined ? undefined : place.threads,
    signal,
    onNotice,
    onProgress: ({ latest }) => latest && tell({ type: "progress", latest: { n: latest.n, radius: latest.radius } }),
  };
  const outcome = await findFit(given, () => {
    tell({ type: "fit", options, seconds: parseField("time", duration, options.time ?? DEFAULT_SECONDS) });
    notices.forEach(onNotice);
  });
  const { fit, balls } = outcome;
  return { text: JSON.stringify(resultOfFit(outcome, given)), fit, balls: balls && serialize(balls) };
}

function draw(balls: Uint8Array, drawing: Drawing): string {
  if (drawing.format === "scene") return JSON.stringify(sceneOfBalls(deserialize(balls)));
  return writeBalls(deserialize(balls), drawing.format, drawing.look);
}
