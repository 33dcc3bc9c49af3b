// Shows the server's pictures of a clip and of the model.

import { request } from "./api.js";
import { byId, element, iconButton, sentenceOf, setText } from "./dom.js";
import { acceptFiles } from "./files.js";
import { complain, render, state, watch } from "./store.js";

/** @import { Overview, Query } from "./types.js" */

/** @typedef {{label: string, query: Query, file?: File}} Clip */

const view = byId("inside-view");
const panel = byId("clip");
/** @type {Clip | null} Null until the user chooses one. */
let chosen = null;
/** @type {{clip: Clip | null, settings: string}} */
let shown = { clip: null, settings: "" };

/**
 * @param {string} label
 * @param {Query} query A take or an event.
 */
export function insideButton(label, query) {
  return iconButton("inside", `Look inside ${label}`, () => {
    chosen = { label, query };
    location.hash = "inside";
  });
}

/**
 * The last thing heard, or else a take.
 * @param {Overview} overview
 * @returns {Clip | null}
 */
function example({ words }) {
  const event = state.events.at(-1);
  const take = words.find((word) => word.takes.length > 0)?.takes[0];
  if (event) return { label: "what was heard last", query: { event: event.id } };
  return take === undefined ? null : { label: take, query: { take } };
}

/** @param {Clip | null} clip */
async function showClip(clip) {
  const mine = shown;
  setText(byId("clip-title"), clip ? `Inside ${clip.label}` : "Inside the model");
  setText(
    byId("clip-note"),
    clip && "event" in clip.query
      ? "Here the clip is judged alone. Live listening also weighs the sound around it, so its confidence differs."
      : "Drop an audio file here, or press the magnifier beside any take or anything that was heard.",
  );
  if (!clip) return panel.replaceChildren();
  panel.ariaBusy = "true";
  try {
    const response = await request(
      "inside",
      clip.query,
      clip.file && { method: "POST", body: clip.file },
    );
    const markup = await response.text();
    // The server has escaped every name in it, and the page's policy runs no script from markup.
    if (mine === shown) panel.innerHTML = markup;
  } catch (error) {
    if (mine === shown)
      panel.replaceChildren(
        element("p", { className: "warning", role: "alert" }, sentenceOf(error)),
      );
  }
  if (mine === shown) panel.ariaBusy = null;
}

async function showStates() {
  byId("states").innerHTML = await (await request("states")).text();
}

/** @param {HTMLAudioElement} audio */
function followPlayback(audio) {
  panel.classList.toggle("playing", !audio.paused);
  panel.style.setProperty("--playhead", `${(100 * audio.currentTime) / audio.duration}%`);
  if (!audio.paused) requestAnimationFrame(() => followPlayback(audio));
}

panel.addEventListener(
  "play",
  ({ target }) => target instanceof HTMLAudioElement && followPlayback(target),
  true,
);
acceptFiles(view, byId("inside-file"), () => async (file) => {
  chosen = { label: file.name, query: { name: file.name }, file };
  render();
});

watch((overview) => {
  const { model } = overview;
  const settings = `${model?.version} ${model?.threshold}`;
  if (view.hidden || !model) {
    // The example may have changed by the time that the view is back.
    if (!chosen) shown = { clip: null, settings: "" };
    return;
  }
  if (chosen === shown.clip && settings === shown.settings) return;
  if (settings !== shown.settings) showStates().catch(complain);
  shown = { clip: chosen, settings };
  showClip(chosen ?? example(overview));
});
