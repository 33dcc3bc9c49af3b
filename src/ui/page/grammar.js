// The grammar's editor. It saves and checks the text whenever the typing pauses.

import { post } from "./api.js";
import { byId, element, sentenceOf } from "./dom.js";
import { complain, refresh, watch } from "./store.js";

const PAUSE_MS = 350;

const editor = byId("grammar", HTMLTextAreaElement);
const gutter = byId("grammar-lines");
const result = byId("grammar-result");
/** The text in the folder, as far as this tab knows. */
let saved = "";
let checkedLanguage = "";
let timer = 0;
let isSaving = false;

/** @param {number} [faultyLine] */
function numberLines(faultyLine) {
  const numbers = editor.value.split("\n").map((_, index) => `${index + 1}\n`);
  if (faultyLine === undefined) gutter.replaceChildren(numbers.join(""));
  else {
    const mark = element("mark", {}, String(faultyLine));
    gutter.replaceChildren(
      numbers.slice(0, faultyLine - 1).join(""),
      mark,
      "\n",
      numbers.slice(faultyLine).join(""),
    );
  }
  gutter.scrollTop = editor.scrollTop;
}

async function check() {
  const text = editor.value;
  /** @type {{examples?: string[], error?: string, line?: number}} */
  const { examples = [], error, line } = text.trim() ? await post("grammar/check", {}, text) : {};
  /** @type {string[]} */
  const sounds =
    examples.length > 0
      ? await /** @type {Promise<string[]>} */ (post("pronounce", {}, examples)).catch(() => [])
      : [];
  if (text !== editor.value) return;
  numberLines(line);
  editor.ariaInvalid = String(error !== undefined);
  const rows = examples.map((sentence, index) =>
    element(
      "li",
      {},
      element("bdi", {}, sentence),
      " ",
      element("span", { className: "note" }, sounds[index] ? `/${sounds[index]}/` : ""),
    ),
  );
  if (error !== undefined) {
    result.replaceChildren(
      element("p", { className: "failed" }, sentenceOf(line ? `Line ${line}: ${error}` : error)),
    );
  } else if (rows.length > 0) {
    result.replaceChildren(
      element("p", { className: "note" }, "Some of its sentences:"),
      element("ul", { className: "plain" }, ...rows),
    );
  } else {
    result.replaceChildren(text.trim() ? "The grammar has no errors." : "");
  }
}

let turn = Promise.resolve();

/** Saves what has been typed. It fails if that cannot be done. */
export function saveGrammar() {
  clearTimeout(timer);
  const saving = turn.then(async () => {
    const after = editor.value;
    if (after === saved) return;
    isSaving = true;
    try {
      await post("grammar/save", {}, { before: saved, after });
      saved = after;
      await refresh(true);
    } finally {
      isSaving = false;
    }
  });
  turn = saving.catch(() => {});
  return saving;
}

editor.oninput = () => {
  numberLines();
  clearTimeout(timer);
  timer = setTimeout(() => Promise.all([saveGrammar(), check()]).catch(complain), PAUSE_MS);
};
editor.onscroll = () => {
  gutter.scrollTop = editor.scrollTop;
};
addEventListener("beforeunload", (event) => {
  if (editor.value !== saved) event.preventDefault();
});

watch(({ grammar, language }) => {
  // A text area has only line feeds, and the server takes a blank grammar for none.
  const text = grammar.replace(/\r\n?/g, "\n");
  const isNew = text.trim() !== saved.trim() && editor.value === saved && !isSaving;
  if (isNew) {
    editor.value = text;
    saved = text;
    byId("grammar-panel", HTMLDetailsElement).open = true;
  }
  if (isNew || language !== checkedLanguage) check().catch(complain);
  checkedLanguage = language;
});
numberLines();
