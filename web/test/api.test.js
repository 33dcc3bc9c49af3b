import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Listener, Model } from "../src/sayso.js";

const BYTES = readFileSync(new URL("../../tests/models/discrete-2.sayso", import.meta.url));
const fault = (code, message) => ({ name: "SaysoError", code, message });

test("a model gives its words, from a view or from a whole buffer", async () => {
  for (const bytes of [BYTES, new Uint8Array(BYTES).buffer]) {
    assert.deepEqual((await Model.open(bytes)).words, ["one", "six"]);
  }
});

test("what is no model, or no setting, is refused with its cause", async () => {
  await assert.rejects(Model.open(BYTES.subarray(0, 999)), fault("model", /damaged/));
  await assert.rejects(Model.open(Buffer.from("<!doctype html>")), fault("model", /not a Sayso/));
  await assert.rejects(Model.open("model.sayso"), fault("argument", /ArrayBuffer/));
  await assert.rejects(Model.open(BYTES, { threshold: 2 }), fault("argument", /from 0 to 1/));
  await assert.rejects(Model.open(BYTES, { threshold: null }), fault("argument", /number/));
  await assert.rejects(Model.open(BYTES, { grammar: "a\0b" }), fault("argument", /zero/));
  const model = await Model.open(BYTES, { grammar: "public <s> = zwölf;" });
  assert.throws(() => new Listener(model, 16_000), fault("grammar", /"zwölf"/));
});

test("a listener takes only rates, models and samples", async () => {
  const model = await Model.open(BYTES);
  for (const rate of [undefined, "16000", 16_000.5, -1, 2 ** 32 + 16_000, 16]) {
    assert.throws(() => new Listener(model, rate), fault("argument", /rate/));
  }
  const listener = new Listener(model, 48_000, { wake: [model] });
  assert.throws(() => new Listener(listener, 16_000), fault("argument", /no model/));
  assert.throws(() => new Listener(model, 16_000, { wake: model }), fault("argument", /array/));
  assert.throws(() => listener.push([0, 0]), fault("argument", /Float32Array/));
  assert.deepEqual(listener.push(new Float32Array()), []);
  assert.deepEqual(listener.push(new Float32Array(48_000).fill(Number.NaN)), []);
});

test("a listener outlives its model, and nothing that was freed can be used", async () => {
  const model = await Model.open(BYTES);
  const listener = new Listener(model, 16_000);
  model.free();
  model.free();
  assert.throws(() => new Listener(model, 16_000), fault("argument", /freed/));
  assert.deepEqual([...listener.push(new Int16Array(16_000)), ...listener.finish()], []);
  listener.free();
  assert.throws(() => listener.finish(), fault("argument", /freed/));
});
