// The list of words, and the heading and actions of the one that is chosen.

import { post } from "./api.js";
import { arrange, ask, byId, counted, element, quoted, setText } from "./dom.js";
import { stopMicrophone } from "./microphone.js";
import { attempt, render, state, watch } from "./store.js";

/** @import { Overview, Word } from "./types.js" */

export const UNKNOWN = "_unknown_";

const input = byId("new-word", HTMLInputElement);
const typed = byId("typed", HTMLInputElement);
/** @type {Map<string, HTMLLIElement>} */
let rows = new Map();
let chosen = sessionStorage.getItem("word") ?? "";
let pronounced = "";

/** @returns {Word | undefined} */
export function chosenWord() {
  const words = state.overview?.words ?? [];
  return words.find((word) => word.name === chosen) ?? words.find((word) => word.isWord);
}

/** @param {string} name */
function titleOf(name) {
  return name === UNKNOWN ? "Other sounds" : name;
}

/** @param {string} name */
function choose(name) {
  stopMicrophone();
  chosen = name;
  sessionStorage.setItem("word", name);
}

/** @param {Word} word */
function rowOf(word) {
  const row = rows.get(word.name) ?? element("li", { className: word.isWord ? "" : "special" });
  const button = row.querySelector("button") ?? row.appendChild(element("button"));
  const flagged = word.takes.filter((id) => state.flags.has(id)).length;
  const count =
    word.typed && word.takes.length === 0 ? "typed" : counted(word.takes.length, "take");
  const parts = [element("bdi", {}, titleOf(word.name)), " "];
  if (flagged > 0) parts.push(element("span", { className: "badge" }, `${flagged} flagged`), " ");
  parts.push(element("span", { className: "note" }, count));
  // Replacing what is under the pointer would swallow a click.
  if (
    button.textContent !==
    parts.map((part) => (part instanceof Node ? part.textContent : part)).join("")
  ) {
    button.replaceChildren(...parts);
  }
  button.onclick = () => {
    choose(word.name);
    render();
  };
  return row;
}

/**
 * @param {Word | undefined} word
 * @param {string} language
 */
async function showPronunciation(word, language) {
  const key = word?.isWord ? `${language} ${word.typed} ${word.name}` : "";
  if (key === pronounced) return;
  pronounced = key;
  setText(byId("pronunciation"), "");
  if (!word?.isWord) return;
  const text = await /** @type {Promise<string[]>} */ (post("pronounce", {}, [word.name])).then(
    ([sounds]) => `/${sounds}/`,
    // A word that is only recorded needs no synthesiser.
    (error) => (word.typed ? error.message : ""),
  );
  if (key === pronounced) setText(byId("pronunciation"), text);
}

/** @param {Overview} overview */
function show({ words, editable, removal, language }) {
  const word = chosenWord();
  rows = new Map(words.map((own) => [own.name, rowOf(own)]));
  for (const [name, row] of rows) row.children[0].ariaCurrent = name === word?.name ? "true" : null;
  arrange(byId("words"), [...rows.values()]);
  setText(byId("word-title"), word ? titleOf(word.name) : "Takes");
  byId("add-word").hidden = !editable;
  byId("word-actions").hidden = !(word?.isWord && editable);
  byId("typed-choice").hidden = !word?.isWord;
  typed.checked = word?.typed ?? false;
  byId("removal").hidden = removal === null;
  if (removal) {
    setText(
      byId("removal-text"),
      `Removed ${removal.isWholeWord ? "the word" : "a take of"} ${quoted(titleOf(removal.word))}.`,
    );
  }
  showPronunciation(word, language);
}

/**
 * @param {string} id
 * @param {(word: string) => Promise<unknown>} action
 */
function onChosen(id, action) {
  byId(id).onclick = () => {
    const word = chosenWord();
    if (word) attempt(() => action(word.name));
  };
}

byId("add-word").onsubmit = async (event) => {
  event.preventDefault();
  const word = input.value;
  await attempt(async () => {
    choose(await post("words/add", { word }));
    if (input.value === word) input.value = "";
  });
};
onChosen("typed", (word) => post("words/typed", { word, typed: typed.checked }));
onChosen("rename", async (word) => {
  stopMicrophone();
  const to = await ask(`A new name for ${quoted(word)}`, word);
  if (to !== null) choose(await post("words/rename", { word, to }));
});
onChosen("remove", async (word) => {
  stopMicrophone();
  await post("words/remove", { word });
  byId("word-title").focus();
});
byId("undo").onclick = () =>
  attempt(async () => {
    choose(await post("undo", { removal: state.overview?.removal?.number ?? 0 }));
    byId("word-title").focus();
  });
watch(show);
