// Adding takes to the chosen word, from the microphone or from files.

import { post } from "./api.js";
import { byId, quoted, setText } from "./dom.js";
import { acceptFiles } from "./files.js";
import { isLive, microphoneButton } from "./microphone.js";
import { refresh, render, watch } from "./store.js";
import { chosenWord } from "./words.js";

const OUTCOMES = {
  saved: "Saved. Say it again, or press Stop.",
  silent: "Nothing was heard for five seconds. Check that the level moves as you speak.",
  clipped:
    "That take was clipped, and was not kept. Move back from the microphone, or turn it down.",
  long: "That went on too long for a word, and was not kept. Pause after each take.",
};

const button = byId("record");
let outcome = "";

microphoneButton({
  button,
  meter: byId("record-level", HTMLMeterElement),
  query: () => ({ word: chosenWord()?.name ?? "" }),
  receive({ takes }) {
    for (const take of takes) outcome = OUTCOMES[take];
    if (takes.includes("saved")) refresh(true);
    else if (takes.length > 0) render();
  },
});

acceptFiles(byId("word"), byId("add-files"), () => {
  const word = chosenWord()?.name;
  return async (file) => {
    if (word === undefined) throw new Error("Add a word first, and then drop its files here");
    await post("takes/add", { word, name: file.name }, file);
  };
});

watch(({ editable, uploadLimit }) => {
  const word = chosenWord();
  const what = word?.isWord ? quoted(word.name) : "something that is none of your words";
  if (!isLive(button)) outcome = "";
  byId("recorder").hidden = !(word && editable);
  setText(
    byId("record-status"),
    isLive(button) ? outcome || `Say ${what}, and pause for a second. Each time is one take.` : "",
  );
  byId("no-takes").hidden = Boolean(word?.takes.length);
  setText(
    byId("no-takes"),
    word
      ? `Press Record and say ${what} a few times, or drop audio files here, of up to a minute and ${uploadLimit >> 20} MiB each.`
      : "Add a word, and its recordings will appear here.",
  );
});
