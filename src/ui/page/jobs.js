// A button that starts long work, with its progress bar, its way to cancel and its outcome.

import { post } from "./api.js";
import { byId, element, sentenceOf, setText } from "./dom.js";
import { attempt, state, watch } from "./store.js";

/** @import { Overview } from "./types.js" */

/**
 * @param {string} kind The job's name on the server. Its progress goes in the element `kind-job`.
 * @param {HTMLElement} button
 * @param {(overview: Overview) => boolean} isPossible
 * @param {() => Promise<void>} [prepare]
 */
export function jobButton(kind, button, isPossible, prepare) {
  const bar = element("progress", { ariaLabel: "Progress" });
  const cancel = element("button", { className: "quiet" }, "Cancel");
  const running = element("div", { className: "row tight" }, bar, cancel);
  const message = element("p", { role: "status" });
  const notes = element("ul", { className: "note" });
  const panel = byId(`${kind}-job`);
  panel.className = "job";
  panel.append(running, message, notes);

  button.onclick = () => {
    if (button.ariaDisabled === "true") return;
    attempt(async () => {
      await prepare?.();
      await post(`jobs/${kind}`);
    });
  };
  cancel.onclick = () => {
    button.focus();
    attempt(() => post("jobs/cancel"));
  };
  watch((overview) => {
    const { job } = state;
    // A button that is really disabled would lose the focus.
    button.ariaDisabled = String(job?.state === "running" || !isPossible(overview));
    panel.hidden = job?.kind !== kind;
    if (job?.kind !== kind) return;
    running.hidden = job.state !== "running";
    bar.value = job.done / Math.max(job.total, 1);
    message.className = job.state === "failed" ? "failed" : "";
    setText(message, job.state === "running" ? `${job.message}…` : sentenceOf(job.message));
    const lines = job.notes;
    if (notes.textContent !== lines.join(""))
      notes.replaceChildren(...lines.map((line) => element("li", {}, line)));
  });
}
