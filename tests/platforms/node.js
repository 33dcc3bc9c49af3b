// Prints what the npm package hears: node.js PACKAGE_FOLDER MODEL SAMPLES [WAKE_MODEL]

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, modelPath, samplesPath, ...wakePaths] = process.argv.slice(2);
const { Listener, Model } = await import(pathToFileURL(join(folder, "src/sayso.js")));
const open = (path) => Model.open(readFileSync(path));
const wake = await Promise.all(wakePaths.map(open));
const listener = new Listener(await open(modelPath), 16_000, { wake });
const samples = new Int16Array(new Uint8Array(readFileSync(samplesPath)).buffer);

const started = performance.now();
const utterances = [];
for (let start = 0; start < samples.length; start += 320) {
  utterances.push(...listener.push(samples.subarray(start, start + 320)));
}
utterances.push(...listener.finish());
console.error((performance.now() - started) / 1000);
for (const utterance of utterances) console.log(JSON.stringify(utterance));
