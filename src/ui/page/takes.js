// The chosen word's takes. Only the rows near the view exist, however many takes there are.

import { post } from "./api.js";
import { arrange, byId, drawing, element, iconButton } from "./dom.js";
import { insideButton } from "./inside.js";
import { playButton } from "./player.js";
import { attempt, complain, watch } from "./store.js";
import { chosenWord } from "./words.js";

/** @import { Detail, Overview } from "./types.js" */

/** As in the style sheet. */
const ROW_PIXELS = 44;
/** So many rows exist before the first that is in view, and twice as many from it on. */
const SPARE_ROWS = 8;
const ORDER = new Intl.Collator("en", { numeric: true });

const view = byId("takes");
const list = /** @type {HTMLElement} */ (view.firstElementChild);
/** @type {string[]} */
let ids = [];
/** @type {Map<string, HTMLLIElement>} */
let rows = new Map();
/** @type {Set<string>} The takes whose details have been asked for since the folder last changed. */
const described = new Set();
let shown = { word: "", stamp: "", editable: false };
let isDescribing = false;

/** @param {string} id */
function makeRow(id) {
  const name = id.slice(id.indexOf("/") + 1);
  const remove = iconButton("remove", `Delete ${name}`, () =>
    attempt(async () => {
      await post("takes/remove", { take: id });
      byId("word-title").focus({ preventScroll: true });
    }),
  );
  remove.hidden = !shown.editable;
  return element(
    "li",
    {},
    playButton(name, { take: id }),
    element("span", { className: "outline" }),
    element("bdi", { className: "name" }, name),
    element("span", { className: "badge", hidden: true }),
    element("span", { className: "note" }),
    insideButton(name, { take: id }),
    remove,
  );
}

/**
 * @param {HTMLLIElement} row
 * @param {Detail} detail
 */
function describe(row, { peaks, flag, cause, seconds }) {
  const [, outline, , badge, length] = row.children;
  const bars = peaks.map((peak, x) => `M${x + 0.5} ${-peak - 4}V${peak + 4}`).join("");
  const picture = drawing(`0 -104 ${peaks.length || 1} 208`, bars);
  picture.setAttribute("preserveAspectRatio", "none");
  picture.classList.add("outline");
  outline.replaceWith(picture);
  Object.assign(badge, { hidden: flag === null, textContent: flag, title: cause ?? "" });
  length.textContent = cause ? "" : `${seconds.toFixed(1)} s`;
}

/** One request at a time, so that rows which are scrolled past are never decoded. */
async function describeRows() {
  if (isDescribing) return;
  isDescribing = true;
  try {
    for (;;) {
      const wanted = [...rows.keys()].filter((id) => !described.has(id));
      if (wanted.length === 0) break;
      for (const id of wanted) described.add(id);
      /** @type {Record<string, Detail>} */
      const details = await post("takes/details", {}, wanted);
      for (const [id, detail] of Object.entries(details)) {
        const row = rows.get(id);
        if (row) describe(row, detail);
      }
    }
  } catch (error) {
    complain(error);
  }
  isDescribing = false;
}

function showRows() {
  const first = Math.max(0, Math.floor(view.scrollTop / ROW_PIXELS) - SPARE_ROWS);
  const near = ids.slice(first, first + 3 * SPARE_ROWS);
  for (const id of near) if (!rows.has(id)) described.delete(id);
  rows = new Map(near.map((id) => [id, rows.get(id) ?? makeRow(id)]));
  [...rows.values()].forEach((row, index) => {
    row.style.top = `${(first + index) * ROW_PIXELS}px`;
    row.ariaPosInSet = String(first + index + 1);
    row.ariaSetSize = String(ids.length);
  });
  arrange(list, [...rows.values()]);
  describeRows();
}

/** @param {Overview} overview */
function show({ stamp, editable }) {
  const { name = "", takes = [] } = chosenWord() ?? {};
  const isSameWord = name === shown.word;
  if (isSameWord && stamp === shown.stamp && takes.length === ids.length) return;
  const hasGrown = isSameWord && takes.length > ids.length;
  const before = new Set(ids);
  shown = { word: name, stamp, editable };
  ids = takes.toSorted(ORDER.compare);
  // A new take may have the name of one that was deleted.
  described.clear();
  view.hidden = ids.length === 0;
  list.style.height = `${ids.length * ROW_PIXELS}px`;
  if (!isSameWord) view.scrollTop = 0;
  if (hasGrown)
    view.scrollTop =
      (ids.findLastIndex((id) => !before.has(id)) + 1) * ROW_PIXELS - view.clientHeight;
  showRows();
}

view.onscroll = showRows;
watch(show);
