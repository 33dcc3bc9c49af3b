// Listens to the samples that come straight from the audio thread, so that the page stays free.

import { Listener, Model } from "../src/sayso.js";

/** @param {MessageEvent<{ bytes: ArrayBuffer, sampleRate: number, port: MessagePort }>} event */
self.onmessage = async ({ data: { bytes, sampleRate, port } }) => {
  try {
    const model = await Model.open(bytes);
    const listener = new Listener(model, sampleRate);
    port.onmessage = ({ data: samples }) => {
      for (const utterance of listener.push(samples)) postMessage({ utterance });
    };
    postMessage({ words: model.words });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
};
