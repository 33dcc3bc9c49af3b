// The model's card, and the line that says what to do next.

import { post } from "./api.js";
import { byId, counted, element, quoted, setText } from "./dom.js";
import { saveGrammar } from "./grammar.js";
import { jobButton } from "./jobs.js";
import { stopMicrophone } from "./microphone.js";
import { attempt, watch } from "./store.js";

/** @import { Model, Overview } from "./types.js" */

/** Fewer takes than this make a poor model. */
const ADVISED_TAKES = 5;

const features = byId("features", HTMLSelectElement);
const language = byId("language", HTMLInputElement);

/** @param {Overview} overview */
function isTyped({ grammar, words }) {
  return grammar !== "" || words.some((word) => word.typed);
}

/**
 * @param {Overview} overview
 * @returns {(Node | string)[]}
 */
function nextStep({ words, grammar, model, editable }) {
  const own = words.filter((word) => word.isWord);
  const thin = own.find((word) => !word.typed && word.takes.length < ADVISED_TAKES);
  if (model && !model.isStale)
    return ["The model is ready. ", element("a", { href: "#try" }, "Try it with your voice"), "."];
  if (model)
    return [
      "The words or takes have changed since the model was trained. Press Train to bring it up to date.",
    ];
  if (!editable)
    return [
      "This corpus has no folder for each word, so the page will not change it. Press Train to learn it.",
    ];
  if (grammar) return ["Press Train to learn the grammar."];
  if (own.length === 0)
    return ["Start by adding a word that you want your computer to hear, such as “lights on”."];
  if (thin)
    return [
      `Record ${counted(ADVISED_TAKES - thin.takes.length, thin.takes.length ? "more take" : "take")} of ${quoted(thin.name)}.`,
    ];
  return ["Add another word, or press Train."];
}

/** @param {Model | null} model */
function summary(model) {
  if (!model) return "Not trained yet.";
  const kind = [model.encoder ?? "MFCCs", model.verifier && "a verifier"]
    .filter(Boolean)
    .join(" and ");
  return `${counted(model.words.length, "word")}, with ${kind}. ${Math.max(model.bytes / 1e6, 0.1).toFixed(1)} MB.`;
}

/** @param {string[]} warnings */
function showWarnings(warnings) {
  const [title, list] = byId("warnings").children;
  byId("warnings").hidden = warnings.length === 0;
  setText(title, `${counted(warnings.length, "warning")} about the folder`);
  list.replaceChildren(...warnings.slice(0, 100).map((warning) => element("li", {}, warning)));
}

/** @param {Overview} overview */
function show(overview) {
  const step = element("span", {}, ...nextStep(overview));
  if (byId("next-step").textContent !== step.textContent) byId("next-step").replaceChildren(step);
  showWarnings(overview.warnings);
  setText(byId("model-summary"), summary(overview.model));
  setText(byId("command"), overview.command);
  byId("download").hidden = overview.model === null;
  const typed = isTyped(overview);
  features.disabled = typed;
  features.value = overview.encoder || typed ? "encoder" : "mfcc";
  byId("language-choice").hidden = !typed;
  if (document.activeElement !== language) language.value = overview.language;
  const network = typed
    ? "Typed text needs Whisper tiny and its verifier, which Sayso downloads once: 151 MB."
    : "The encoder is that of Whisper tiny, which Sayso downloads once: 33 MB.";
  setText(byId("download-note"), features.value === "encoder" ? network : "");
}

features.onchange = () =>
  attempt(() => post("settings", {}, { encoder: features.value === "encoder" }));
language.onchange = () => attempt(() => post("settings", {}, { language: language.value.trim() }));
byId("copy").onclick = () =>
  attempt(async () => {
    await navigator.clipboard.writeText(byId("command").textContent);
    setText(byId("copy"), "Copied");
    setTimeout(() => setText(byId("copy"), "Copy"), 2000);
  });
jobButton(
  "train",
  byId("train"),
  (overview) =>
    isTyped(overview) || overview.words.some((word) => word.isWord && word.takes.length > 0),
  () => {
    stopMicrophone();
    return saveGrammar();
  },
);
watch(show);
