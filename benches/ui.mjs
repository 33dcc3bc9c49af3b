// How quick the page of `sayso ui` is: a live word's delay, and opening and scrolling 5,000 clips.
//
//   npm ci --prefix tests/ui/browser
//   SAYSO=target/release/sayso SAYSO_CORPORA=FOLDER node benches/ui.mjs

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { digit, listen, SAYSO, Session } from "../tests/ui/browser/support.js";

const NUMBERS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
const CLIPS = 5000;

/**
 * @param {string} title
 * @param {number[]} times In milliseconds.
 */
function report(title, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const [median, high, most] = [0.5, 0.95, 1].map((share) =>
    sorted[Math.ceil(share * sorted.length) - 1].toFixed(0),
  );
  console.log(`${title}: median ${median} ms, 95% ${high} ms, most ${most} ms, of ${times.length}`);
}

/**
 * @param {Session} session
 * @param {number} number The digit.
 * @param {number} count
 */
function addTakes(session, number, count) {
  mkdirSync(join(session.folder, `${number}`), { recursive: true });
  for (let take = 0; take < count; take++) {
    copyFileSync(
      digit(number, take % 50),
      join(session.folder, `${number}/${number}_me_${take}.wav`),
    );
  }
}

/**
 * Runs in the page. No listener could report a word before the samples of the request that brought
 * it. So a delay runs from the chunk before those, to the frame after the word's row is added.
 */
function watchDelays() {
  const clock = { lastChunk: 0, sentUntil: 0 };
  const delays = [];
  const { AudioWorkletNode: Node, fetch: send } = window;
  window.AudioWorkletNode = class extends Node {
    constructor(...parameters) {
      super(...parameters);
      this.port.addEventListener("message", () => {
        clock.lastChunk = performance.now();
      });
    }
  };
  window.fetch = async (address, options) => {
    if (!address.includes("streams/push")) return send(address, options);
    const start = clock.sentUntil;
    clock.sentUntil = clock.lastChunk;
    const response = await send(address, options);
    const news = await response.json();
    // The page adds the row before the next frame, since no task lies between.
    if (news.events.length > 0)
      requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - start)));
    return { ok: true, json: async () => news };
  };
  window.delays = delays;
}

/**
 * @param {string} title
 * @param {string[]} options Those of `sayso train`.
 */
async function live(title, options) {
  const session = await new Session().start();
  try {
    for (const number of NUMBERS) addTakes(session, number, 5);
    execFileSync(SAYSO, [
      "train",
      session.folder,
      "-o",
      join(session.folder, "model.sayso"),
      "--quiet",
      ...options,
    ]);
    const page = await session.tab("#try");
    await page.evaluate(watchDelays);
    await listen(
      session,
      page,
      [20, 21].flatMap((take) => NUMBERS.map((number) => digit(number, take))),
    );
    report(title, await page.evaluate("delays"));
  } finally {
    await session.end();
  }
}

async function largeCorpus() {
  const session = await new Session().start();
  try {
    addTakes(session, 1, CLIPS);
    const openings = [];
    let page;
    for (let run = 0; run < 5; run++) {
      await page?.close();
      await session.kill();
      page = await session.context.newPage();
      const started = performance.now();
      await session.serve();
      await page.goto(session.url, { waitUntil: "commit" });
      await page.waitForFunction(() => document.querySelector("#takes svg.outline"));
      openings.push(performance.now() - started);
    }
    report(`From starting the server to the first waveform of ${CLIPS} clips`, openings);
    const frames = await page.evaluate(async () => {
      const times = [];
      for (let frame = 0; frame < 600; frame++) {
        document.getElementById("takes").scrollTop += 100;
        times.push(await new Promise(requestAnimationFrame));
      }
      return times.slice(1).map((time, index) => time - times[index]);
    });
    report("A frame while scrolling 6,000 pixels a second", frames);
  } finally {
    await session.end();
  }
}

await largeCorpus();
await live("A live word's delay with MFCCs", []);
await live("A live word's delay with the encoder", ["--encoder", "whisper-tiny"]);
