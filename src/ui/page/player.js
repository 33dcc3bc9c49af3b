// Plays one clip at a time.

import { request } from "./api.js";
import { iconButton } from "./dom.js";
import { complain } from "./store.js";

/** @import { Query } from "./types.js" */

const audio = new Audio();
/** @type {HTMLElement | null} */
let pressed = null;

audio.onended = stop;

export function isPlaying() {
  return !audio.paused;
}

/**
 * @param {string} label
 * @param {Query} clip A take or an event.
 */
export function playButton(label, clip) {
  return iconButton("play", `Play ${label}`, async (button) => {
    const wasPressed = pressed === button;
    stop();
    if (wasPressed) return;
    pressed = button;
    button.classList.add("sounding");
    try {
      const sound = await (await request("audio", clip)).blob();
      if (pressed !== button) return;
      URL.revokeObjectURL(audio.src);
      audio.src = URL.createObjectURL(sound);
      await audio.play();
    } catch (error) {
      // Otherwise another clip has interrupted this one.
      if (pressed !== button) return;
      stop();
      complain(error);
    }
  });
}

function stop() {
  audio.pause();
  pressed?.classList.remove("sounding");
  pressed = null;
}
