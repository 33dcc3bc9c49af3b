// What the server last said. It is polled, so that another tab and the command line show here too.

import { get, Offline } from "./api.js";
import { byId, sentenceOf, setText } from "./dom.js";

/** @import { Heard, Job, Overview } from "./types.js" */

const IDLE_POLL_MS = 1000;
const BUSY_POLL_MS = 150;
/** As many as the server keeps. */
const MOST_EVENTS = 100;

export const state = {
  /** @type {Overview | null} */
  overview: null,
  /** @type {Job | null} */
  job: null,
  /** @type {Heard[]} The oldest first. */
  events: [],
  /** @type {Map<string, string>} What is wrong with each take that is flagged. */
  flags: new Map(),
};

/** @type {((overview: Overview) => void)[]} */
const views = [];
let eventsRevision = -1;
let flagsStamp = "";
let isFlagging = false;
let turn = Promise.resolve();

/** @param {(overview: Overview) => void} view It is called whenever the state changes. */
export function watch(view) {
  views.push(view);
}

export function render() {
  for (const view of views) if (state.overview) view(state.overview);
}

/** @param {unknown} [error] With none, the last is dismissed. */
export function complain(error) {
  if (error instanceof Offline) return showOutage(error);
  byId("problem").hidden = error === undefined;
  setText(byId("problem-text"), error === undefined ? "" : sentenceOf(error));
}

/**
 * Does what the user asked, and shows the new state or what went wrong.
 * @param {() => unknown} action
 */
export async function attempt(action) {
  complain();
  try {
    await action();
  } catch (error) {
    complain(error);
  }
  await refresh(true);
}

/**
 * Refreshes take turns, so that an old answer cannot replace a newer one.
 * @param {boolean} isForced Whether to read the folder even if its stamp is the same.
 */
export function refresh(isForced) {
  turn = turn.then(() => update(isForced)).then(() => showOutage(), showOutage);
  return turn;
}

export async function poll() {
  for (;;) {
    if (!document.hidden || !state.overview) await refresh(false);
    const wait = state.job?.state === "running" ? BUSY_POLL_MS : IDLE_POLL_MS;
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
}

/** @param {Heard[]} events They are shown at once, ahead of the next poll. */
export function addEvents(events) {
  const last = state.events.at(-1)?.id ?? 0;
  const added = events.filter((event) => event.id > last);
  state.events = [...state.events, ...added].slice(-MOST_EVENTS);
  if (events.length > 0) render();
}

/** @param {boolean} isForced */
async function update(isForced) {
  /** @type {{stamp: string, events: number, job: Job | null}} */
  const status = await get("status");
  const isNewJob = JSON.stringify(status.job) !== JSON.stringify(state.job);
  const hasEnded = isNewJob && status.job?.state !== "running";
  const isNewFolder = isForced || hasEnded || status.stamp !== state.overview?.stamp;
  const isNewEvents = status.events !== eventsRevision;
  if (isNewFolder) state.overview = await get("overview");
  if (isNewEvents) {
    /** @type {Heard[]} */
    const events = await get("events");
    const last = events.at(-1)?.id ?? 0;
    state.events = [...events, ...state.events.filter((event) => event.id > last)];
    eventsRevision = status.events;
  }
  state.job = status.job;
  if (isNewFolder || isNewEvents || isNewJob) render();
  // It decodes every new take, so nothing waits for it.
  updateFlags().catch(showOutage);
}

async function updateFlags() {
  const stamp = state.overview?.stamp ?? "";
  if (isFlagging || stamp === flagsStamp) return;
  isFlagging = true;
  try {
    state.flags = new Map(
      Object.entries(/** @type {Record<string, string>} */ (await get("flags"))),
    );
    flagsStamp = stamp;
    render();
  } finally {
    isFlagging = false;
  }
}

/** @param {unknown} [error] Why the folder cannot be shown, if it cannot. */
function showOutage(error) {
  byId("offline").hidden = error === undefined;
  setText(byId("offline"), error === undefined ? "" : sentenceOf(error));
}
