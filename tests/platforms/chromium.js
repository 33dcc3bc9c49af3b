// Prints what the example page shows: chromium.js PACKAGE_FOLDER MODEL WAV_FILE COUNT

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { extname, join } from "node:path";

const { chromium } = createRequire(new URL("../ui/browser/", import.meta.url))("playwright-core");
const [folder, model, sound, count] = process.argv.slice(2);
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

const server = createServer(({ url }, response) =>
  readFile(join(folder, new URL(url, "http://localhost").pathname)).then(
    (bytes) => response.setHeader("content-type", TYPES[extname(url)]).end(bytes),
    () => response.writeHead(404).end(),
  ),
).listen(0, "127.0.0.1");
await once(server, "listening");
const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ??
    execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-audio-output",
    "--use-fake-ui-for-media-stream",
    "--use-fake-device-for-media-stream",
    `--use-file-for-fake-audio-capture=${sound}%noloop`,
  ],
});
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  await page.goto(`http://127.0.0.1:${server.address().port}/example/index.html`);
  await page
    .getByLabel("Model")
    .setInputFiles({ name: "a.sayso", mimeType: "text/plain", buffer: Buffer.from("no model") });
  await page.getByText("is not a Sayso model").waitFor();
  await page.getByLabel("Model").setInputFiles(model);
  await page.getByText("Listening for").waitFor();
  const items = page.getByRole("listitem");
  await items.nth(count - 1).waitFor();
  for (const text of await items.allTextContents()) console.log(text);
} finally {
  await browser.close();
  server.close();
}
