// Streams the microphone to the server, for one button at a time.

import { address, post } from "./api.js";
import { setText } from "./dom.js";
import { isPlaying } from "./player.js";
import { complain, render } from "./store.js";

/** @import { News, Query } from "./types.js" */

/**
 * @typedef {object} Purpose
 * @property {HTMLElement} button
 * @property {HTMLMeterElement} meter
 * @property {() => Query} query What the server is to do with the sound.
 * @property {(news: News) => void} receive
 */

/** @type {Record<string, string>} */
const ADVICE = {
  NotAllowedError:
    "The microphone is blocked. To allow it, click the icon at the left of the address bar, switch the microphone on, and try again. If it is on already, allow your browser to use it in the system’s privacy settings. You can also drop audio files here",
  NotFoundError: "No microphone was found. Plug one in and try again, or drop audio files here",
  NotReadableError:
    "The microphone cannot be opened. Close any other program that is using it, and try again",
};
/** How far the meter falls with each chunk, in decibels. */
const METER_FALL_DB = 1.5;

/** @type {Capture | null} */
let current = null;

class Capture {
  /** @type {Float32Array<ArrayBuffer>[]} */
  waiting = [];
  /** @type {number | null} */
  stream = null;
  isOver = false;
  wake = () => {};

  /** @param {Purpose} purpose */
  constructor(purpose) {
    this.purpose = purpose;
  }

  async run() {
    const query = this.purpose.query();
    // A browser's own processing would make takes unlike what `sayso listen` hears.
    const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
    const media = await navigator.mediaDevices.getUserMedia({ audio }).catch((error) => {
      throw new Error(ADVICE[error.name] ?? `The microphone cannot be used: ${error.message}`);
    });
    const context = new AudioContext();
    try {
      await context.resume();
      await context.audioWorklet.addModule("capture.js");
      const node = new AudioWorkletNode(context, "capture", {
        numberOfOutputs: 0,
        channelCount: 1,
        channelCountMode: "explicit",
      });
      node.port.onmessage = (message) => this.hear(message.data);
      context.createMediaStreamSource(media).connect(node);
      media.getAudioTracks()[0].onended = () => {
        complain("The microphone was disconnected");
        this.stop();
      };
      await this.send(await post("streams/open", { ...query, rate: context.sampleRate }));
    } finally {
      for (const track of media.getTracks()) track.stop();
      await context.close();
    }
  }

  /** @param {Float32Array<ArrayBuffer>} samples */
  hear(samples) {
    if (this.isOver) return;
    const { meter } = this.purpose;
    const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 1e-6);
    meter.value = Math.max(20 * Math.log10(peak), meter.value - METER_FALL_DB);
    // A clip that is being played would be heard again.
    if (!isPlaying()) this.waiting.push(samples);
    this.wake();
  }

  /**
   * One request is under way at a time, so the samples arrive in order.
   * @param {number} stream
   */
  async send(stream) {
    this.stream = stream;
    for (let isLast = false; !isLast; ) {
      if (this.waiting.length === 0 && !this.isOver) {
        await new Promise((resolve) => {
          this.wake = () => resolve(null);
        });
      }
      isLast = this.isOver;
      const samples = new Blob(this.waiting.splice(0));
      this.purpose.receive(
        await post(isLast ? "streams/close" : "streams/push", { stream }, samples),
      );
    }
  }

  stop() {
    this.isOver = true;
    this.wake();
  }
}

/** @param {HTMLElement} button */
export function isLive(button) {
  return current?.purpose.button === button;
}

export function stopMicrophone() {
  current?.stop();
}

/**
 * Makes a button start and stop the microphone.
 * @param {Purpose} purpose
 */
export function microphoneButton(purpose) {
  const { button, meter } = purpose;
  const label = button.textContent;
  /** @param {Capture | null} capture */
  const show = (capture) => {
    current = capture;
    button.classList.toggle("live", capture !== null);
    setText(button, capture ? "Stop" : label);
    meter.value = meter.min;
    render();
  };
  button.onclick = async () => {
    if (current) return current.stop();
    const capture = new Capture(purpose);
    complain();
    show(capture);
    await capture.run().catch(complain);
    show(null);
  };
}

// The server then keeps a take that was still being said. Failing that, it does so after a wait.
addEventListener("pagehide", () => {
  if (current === null || current.stream === null) return;
  navigator.sendBeacon(
    address("streams/close", { stream: current.stream }),
    new Blob(current.waiting.splice(0)),
  );
});
