// The list of what was heard, the newest first, and the marks on it.

import { post } from "./api.js";
import { arrange, ask, byId, element, quoted, setText } from "./dom.js";
import { insideButton } from "./inside.js";
import { playButton } from "./player.js";
import { attempt, state } from "./store.js";
import { UNKNOWN } from "./words.js";

/** @import { Heard, Model } from "./types.js" */

/** @type {Map<string, Row>} */
let rows = new Map();

class Row {
  status = element("span", { className: "note" });
  right = element("button", {}, "Right");
  falseAlarm = element("button", {}, "False alarm");

  /**
   * @param {Heard} event
   * @param {Model} model
   */
  constructor(event, model) {
    this.event = event;
    const { id, best, confidence } = event;
    const name = best === null ? "this sound" : quoted(best);
    this.right.onclick = () => this.toggle(best);
    this.right.disabled = best === null;
    this.falseAlarm.onclick = () => this.toggle(UNKNOWN);
    this.other = model.hearsSentences ? this.sentenceButton() : this.wordMenu(model.words);
    const bar = element("div", { className: "bar" });
    bar.style.width = `${100 * confidence}%`;
    const share = element("span", { className: "share" }, `${Math.floor(100 * confidence)}%`);
    const title = element("strong", {}, element("bdi", {}, best ?? "Not understood"));
    this.element = element(
      "li",
      {},
      playButton(name, { event: id }),
      element("div", {}, title, " ", this.status),
      element(
        "div",
        { className: "row tight", title: "Confidence" },
        element("div", { className: "track" }, bar),
        share,
      ),
      element(
        "fieldset",
        { className: "marks", ariaLabel: `Mark ${name}` },
        this.right,
        this.other,
        this.falseAlarm,
      ),
      insideButton(name, { event: id }),
    );
  }

  /** @param {string[]} words */
  wordMenu(words) {
    const others = words
      .filter((word) => word !== this.event.best)
      .map((word) => new Option(word, word));
    const menu = element(
      "select",
      { ariaLabel: "It was another word" },
      new Option("Another word", ""),
      ...others,
    );
    menu.disabled = others.length === 0;
    menu.onchange = () => this.mark(menu.value || null);
    return menu;
  }

  sentenceButton() {
    const button = element("button", {}, "Other words");
    button.onclick = async () => {
      const said = await ask("What was said?", this.event.transcript ?? this.event.best ?? "");
      if (said !== null) this.mark(said);
    };
    return button;
  }

  /** @param {string | null} word */
  toggle(word) {
    this.mark(this.event.mark === word ? null : word);
  }

  /** @param {string | null} word Null takes the mark back. */
  mark(word) {
    attempt(() =>
      post("events/mark", { event: this.event.id, ...(word === null ? {} : { word }) }),
    );
  }

  /**
   * @param {Heard} event
   * @param {number} threshold
   */
  update(event, threshold) {
    this.event = event;
    const { best, mark, intent, slots = {}, transcript, confidence } = event;
    const isAccepted =
      threshold === event.threshold ? event.accepted : best !== null && confidence >= threshold;
    const other = mark === best || mark === UNKNOWN ? null : mark;
    const notes = [
      !isAccepted && best !== null && "below the threshold",
      intent,
      ...Object.entries(slots).map(([slot, value]) => `${slot} = ${value}`),
      transcript && `heard ${quoted(transcript)}`,
      other && `marked as ${quoted(other)}`,
    ];
    this.element.className = isAccepted ? "" : "missed";
    setText(this.status, notes.filter(Boolean).join(" · "));
    this.right.ariaPressed = String(mark !== null && mark === best);
    this.falseAlarm.ariaPressed = String(mark === UNKNOWN);
    this.other.classList.toggle("chosen", other !== null);
    if (this.other instanceof HTMLSelectElement && this.other.value !== (other ?? ""))
      this.other.value = other ?? "";
    for (const control of [this.right, this.other, this.falseAlarm])
      control.hidden = !state.overview?.editable;
  }
}

/**
 * @param {Heard[]} events
 * @param {Model} model
 * @param {number} threshold
 */
export function showEvents(events, model, threshold) {
  const entries = events.toReversed().map((event) => {
    // A new model may have other words to offer.
    const key = `${event.id} ${model.version}`;
    const row = rows.get(key) ?? new Row(event, model);
    row.update(event, threshold);
    return /** @type {const} */ ([key, row]);
  });
  rows = new Map(entries);
  arrange(
    byId("events"),
    entries.map(([, row]) => row.element),
  );
  byId("no-events").hidden = events.length > 0;
}
