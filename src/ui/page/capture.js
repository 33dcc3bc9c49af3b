// Runs on the browser's audio thread, and hands the microphone's samples to the page in chunks.

/** A word is shown at most this much later for the wait to fill a chunk. */
const CHUNK_SECONDS = 0.025;

class Capture extends AudioWorkletProcessor {
  chunk = new Float32Array(Math.round(CHUNK_SECONDS * sampleRate));
  filled = 0;

  /** @param {Float32Array[][]} inputs */
  process(inputs) {
    for (const sample of inputs[0][0] ?? []) {
      this.chunk[this.filled++] = sample;
      if (this.filled === this.chunk.length) {
        this.port.postMessage(this.chunk);
        this.filled = 0;
      }
    }
    return true;
  }
}

registerProcessor("capture", Capture);
