// A model's bytes and samples in, words and intents out.

import { Native, SaysoError } from "./native.js";

export { SaysoError };

/**
 * One word of an utterance. Times are in seconds from the start of the stream.
 * @typedef {object} Word
 * @property {string} word
 * @property {number} start
 * @property {number} end
 * @property {number} confidence
 */

/**
 * A word or sentence, as `sayso listen --utterances --json` prints it.
 * @typedef {object} Speech
 * @property {string | null} text Its words, or null if it was rejected.
 * @property {string | null} intent What a sentence of a grammar asks for.
 * @property {Record<string, string>} slots
 * @property {string} [heard] What a verifier heard instead of speech that it rejected.
 * @property {number} start
 * @property {number} end
 * @property {number} confidence
 * @property {Word[]} words
 */

/**
 * A word of one of a listener's wake models.
 * @typedef {{ wake: string, start: number, end: number, confidence: number }} Wake
 */

/** @typedef {Speech | Wake} Utterance */

/** @typedef {{ native: Native, address: number, kind: "model" | "listener" }} Handle */

/** @type {WeakMap<object, Handle>} */
const handles = new WeakMap();
/** Frees what was forgotten, though only when the collector comes to it. */
const forgotten = new FinalizationRegistry(destroy);

/** @param {Handle} handle */
function destroy({ native, address, kind }) {
  native.functions[`sayso_${kind}_free`](address);
}

/**
 * @param {object} owner
 * @param {Handle} handle
 */
function own(owner, handle) {
  handles.set(owner, handle);
  forgotten.register(owner, handle, owner);
}

/**
 * @param {object} owner
 * @param {Handle["kind"]} kind
 */
function handleOf(owner, kind) {
  const handle = handles.get(owner);
  if (handle?.kind !== kind) throw new SaysoError("argument", `this is no ${kind}, or was freed`);
  return handle;
}

/** @param {object} owner */
function free(owner) {
  const handle = handles.get(owner);
  handles.delete(owner);
  forgotten.unregister(owner);
  if (handle) destroy(handle);
}

/**
 * WebAssembly would turn a value of the wrong type into a number, and say nothing.
 * @param {boolean} holds
 * @param {string} rule
 */
function insist(holds, rule) {
  if (!holds) throw new SaysoError("argument", rule);
}

/** A model that `sayso train` made, with its settings. */
export class Model {
  /** @private */
  constructor() {
    /**
     * Its vocabulary, in alphabetical order.
     * @type {string[]}
     */
    this.words = [];
  }

  /**
   * Opens the bytes of a model file.
   * @param {ArrayBuffer | Uint8Array} bytes
   * @param {object} [options]
   * @param {number} [options.threshold] The confidence below which speech is rejected, from 0 to 1.
   * @param {string} [options.grammar] JSGF or YAML to listen for, in place of what it was taught.
   * @returns {Promise<Model>}
   */
  static async open(bytes, { threshold, grammar } = {}) {
    const view = bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes;
    insist(ArrayBuffer.isView(view), "a model must be given as an ArrayBuffer or a Uint8Array");
    insist(threshold === undefined || typeof threshold === "number", "a threshold is a number");
    const isText = typeof grammar === "string" && !grammar.includes("\0");
    insist(grammar === undefined || isText, "a grammar is a string with no zero in it");

    const native = await Native.load();
    const { functions } = native;
    const address = native.withCopy(view, (copy) =>
      native.create((output) => functions.sayso_model_open(copy, view.byteLength, output)),
    );
    const model = new Model();
    own(model, { native, address, kind: "model" });
    try {
      if (threshold !== undefined)
        native.check(functions.sayso_model_set_threshold(address, threshold));
      if (grammar !== undefined) {
        const text = new TextEncoder().encode(`${grammar}\0`);
        native.check(
          native.withCopy(text, (copy) => functions.sayso_model_set_grammar(address, copy)),
        );
      }
    } catch (error) {
      model.free();
      throw error;
    }
    const nextWord = () => functions.sayso_model_word(address, model.words.length);
    for (let word = nextWord(); word; word = nextWord()) model.words.push(native.text(word));
    return model;
  }

  /** Gives its memory back at once. Its listeners go on working. */
  free() {
    free(this);
  }
}

/** Finds words or sentences in one stream. However the samples are cut, it finds the same. */
export class Listener {
  /**
   * Listens for what `model` was taught.
   * @param {Model} model
   * @param {number} sampleRate
   * @param {object} [options]
   * @param {Model[]} [options.wake] It waits for any of their words, and then takes one utterance.
   */
  constructor(model, sampleRate, { wake = [] } = {}) {
    insist(sampleRate >>> 0 === sampleRate, `a sample rate is a whole number, not ${sampleRate}`);
    insist(Array.isArray(wake), "`wake` must be an array of models");
    const { native, address: main } = handleOf(model, "model");
    const others = Uint32Array.from(wake, (other) => handleOf(other, "model").address);
    const address = native.withCopy(others, (copy) =>
      native.create((output) =>
        native.functions.sayso_listener_new(main, sampleRate, copy, others.length, output),
      ),
    );
    own(this, { native, address, kind: "listener" });
  }

  /**
   * Takes mono samples, and returns the utterances that they complete. That can take a good part
   * of a second, so call it in a worker.
   * @param {Float32Array | Int16Array} samples Floats are between -1 and 1.
   * @returns {Utterance[]}
   */
  push(samples) {
    const isFloat = samples instanceof Float32Array;
    insist(isFloat || samples instanceof Int16Array, "samples are a Float32Array or an Int16Array");
    const { native, address } = handleOf(this, "listener");
    const push = native.functions[isFloat ? "sayso_listener_push" : "sayso_listener_push_i16"];
    native.check(native.withCopy(samples, (copy) => push(address, copy, samples.length)));
    return this.#utterances();
  }

  /**
   * Ends the stream, and returns whatever was still being said. The next stream starts at time 0.
   * @returns {Utterance[]}
   */
  finish() {
    const { native, address } = handleOf(this, "listener");
    native.check(native.functions.sayso_listener_finish(address));
    return this.#utterances();
  }

  /** Gives its memory back at once. */
  free() {
    free(this);
  }

  #utterances() {
    const { native, address } = handleOf(this, "listener");
    const next = () => native.functions.sayso_listener_next(address);
    /** @type {Utterance[]} */
    const utterances = [];
    // An utterance's first field points at its JSON.
    for (let one = next(); one; one = next()) {
      utterances.push(JSON.parse(native.text(native.pointerAt(one))));
    }
    return utterances;
  }
}
