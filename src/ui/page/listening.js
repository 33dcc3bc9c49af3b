// Trying the model: the microphone, files, the threshold, and learning from marks.

import { post } from "./api.js";
import { byId, counted, quoted, setText } from "./dom.js";
import { showEvents } from "./events.js";
import { acceptFiles } from "./files.js";
import { jobButton } from "./jobs.js";
import { isLive, microphoneButton } from "./microphone.js";
import { addEvents, attempt, render, state, watch } from "./store.js";

/** @import { Heard, Model } from "./types.js" */

const MOST_HINTED_WORDS = 12;

const button = byId("listen");
const slider = byId("threshold", HTMLInputElement);
/** @type {number | null} The slider's threshold, until the server has it. */
let dragged = null;
/** @type {Heard | undefined} The last that this tab heard. */
let latest;

/** @param {Heard[]} events */
function receive(events) {
  if (events.length === 0) return;
  latest = events.at(-1);
  addEvents(events);
}

/** @param {Model} model */
function whatToSay({ words, hearsSentences }) {
  if (hearsSentences) return "a sentence that it was taught";
  const more = words.length > MOST_HINTED_WORDS ? ["another of its words"] : [];
  const choices = [...words.slice(0, MOST_HINTED_WORDS).map(quoted), ...more];
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(choices);
}

microphoneButton({
  button,
  meter: byId("listen-level", HTMLMeterElement),
  query() {
    latest = undefined;
    return {};
  },
  receive: (news) => receive(news.events),
});
acceptFiles(byId("try-view"), byId("try-file"), () => async (file) => {
  /** @type {Heard[]} */
  const events = await post("hear", { name: file.name }, file);
  if (events.length === 0) throw new Error(`Nothing was heard in ${file.name}`);
  receive(events);
});
slider.oninput = () => {
  dragged = slider.valueAsNumber / 100;
  render();
};
slider.onchange = async () => {
  const threshold = slider.valueAsNumber / 100;
  await attempt(() => post("settings", {}, { threshold }));
  if (dragged === threshold) dragged = null;
  render();
};
jobButton("learn", byId("learn"), ({ marks }) => marks > 0);
jobButton("report", byId("measure"), () => true);

watch(({ model, marks, hasReport }) => {
  if (!model) return;
  const threshold = dragged ?? model.threshold;
  slider.valueAsNumber = Math.round(100 * threshold);
  setText(byId("threshold-value"), `${slider.value}%`);
  const idle = isLive(button) ? "Listening…" : "Ready";
  const word = latest?.accepted ? latest.best : null;
  setText(byId("latest"), word ?? (latest ? "Not understood" : idle));
  byId("latest").classList.toggle("waiting", word === null);
  setText(
    byId("try-hint"),
    `${isLive(button) ? "Say" : "Press Listen, and say"} ${whatToSay(model)}.`,
  );
  setText(byId("learn"), marks > 0 ? `Learn from ${counted(marks, "mark")}` : "Learn from marks");
  byId("learn").classList.toggle("primary", marks > 0);
  byId("report").hidden = !hasReport;
  setText(byId("measure"), hasReport ? "Measure again" : "Measure");
  showEvents(state.events, model, threshold);
});
