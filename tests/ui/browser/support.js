// A running `sayso ui`, and Chromium with a WAV file as its microphone.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));
export const SAYSO = resolve(process.env.SAYSO ?? join(CHECKOUT, "target/debug/sayso"));
const RATE = 8000;

/** A recording of the Free Spoken Digit Dataset. */
export function digit(number, take, speaker = "jackson") {
  if (!process.env.SAYSO_CORPORA) throw new Error("Set SAYSO_CORPORA to the folder of real speech");
  return join(process.env.SAYSO_CORPORA, `digits/recordings/${number}_${speaker}_${take}.wav`);
}

/** A WAV file of these recordings with pauses between them, in a quiet room. */
export function speech(files) {
  const pause = (seconds) => Buffer.alloc(2 * RATE * seconds);
  const samplesOf = (bytes) => bytes.subarray(bytes.indexOf("data") + 8);
  const data = Buffer.concat([
    pause(1),
    ...files.flatMap((file) => [samplesOf(readFileSync(file)), pause(1.25)]),
    pause(20),
  ]);
  for (let at = 0, state = 1; at < data.length; at += 2) {
    state = (state * 48271) % 2147483647;
    data.writeInt16LE(Math.round(0.7 * data.readInt16LE(at)) + (state % 41) - 20, at);
  }
  const header = Buffer.from(
    "RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x02\0\x10\0data....",
    "latin1",
  );
  for (const [at, value] of [
    [4, 36 + data.length],
    [24, RATE],
    [28, 2 * RATE],
    [40, data.length],
  ])
    header.writeUInt32LE(value, at);
  return Buffer.concat([header, data]);
}

export class Session {
  scratch = mkdtempSync(join(tmpdir(), "sayso-ui-"));
  folder = join(this.scratch, "my-words");
  microphone = join(this.scratch, "microphone.wav");
  /** Errors of the page's scripts, and requests to anywhere but the server. */
  faults = [];

  async start({ allowMicrophone = true, ...options } = {}) {
    this.browser = await chromium.launch({
      executablePath:
        process.env.CHROMIUM ??
        execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--disable-audio-output",
        "--use-fake-device-for-media-stream",
        `--use-file-for-fake-audio-capture=${this.microphone}%noloop`,
        allowMicrophone ? "--use-fake-ui-for-media-stream" : "--use-fake-ui-for-media-stream=deny",
      ],
    });
    this.context = await this.browser.newContext({
      viewport: { width: 1100, height: 800 },
      ...options,
    });
    this.context.setDefaultTimeout(60_000);
    this.context.on("weberror", (error) => this.faults.push(String(error.error())));
    this.context.on("request", (request) => {
      if (!/^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()))
        this.faults.push(request.url());
    });
    await this.serve();
    return this;
  }

  async serve() {
    this.server = spawn(
      SAYSO,
      ["ui", this.folder, "--no-open", "--port", "0", "--json", "--quiet"],
      { stdio: ["ignore", "pipe", "inherit"] },
    );
    const [line] = await once(createInterface({ input: this.server.stdout }), "line");
    this.url = JSON.parse(line).url;
  }

  async kill() {
    if (this.server?.kill("SIGKILL")) await once(this.server, "exit");
  }

  async tab(view = "") {
    const page = await this.context.newPage();
    await page.goto(this.url + view);
    return page;
  }

  /** Chromium reads the file from its start each time that the microphone is opened. */
  willSay(files) {
    writeFileSync(this.microphone, speech(files));
  }

  async end() {
    await this.browser?.close();
    await this.kill();
    rmSync(this.scratch, { recursive: true });
  }
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

export async function addWord(page, word) {
  await page.getByLabel("A new word or phrase").fill(word);
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: word, exact: true }).waitFor();
}

/** Listens until the microphone has given an event for each file, and gives them in order. */
export async function listen(session, page, files) {
  const rows = page.locator("#events li");
  const before = await rows.count();
  session.willSay(files);
  await press(page, "Listen");
  await rows.nth(before + files.length - 1).waitFor();
  await press(page, "Stop");
  await page.getByRole("button", { name: "Listen", exact: true }).waitFor();
  const all = await rows.evaluateAll((items) =>
    items.map((row) =>
      row.className === "missed" ? null : row.querySelector("strong").textContent,
    ),
  );
  return all.slice(0, all.length - before).reverse();
}
