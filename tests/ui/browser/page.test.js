// The rest of the page: files, undo, a second tab, errors, the keyboard and accessibility.

import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { addWord, CHECKOUT, digit, press, Session, speech } from "./support.js";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const MARKUP = "<img src=x onerror=alert(1)>";

async function start(context, options) {
  const session = new Session();
  context.after(() => session.end());
  return session.start(options);
}

function drop(page, selector, files) {
  const contents = Object.entries(files).map(([name, bytes]) => [name, bytes.toString("base64")]);
  return page.locator(selector).evaluate((zone, contents) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of contents)
      dataTransfer.items.add(
        new File([Uint8Array.from(atob(text), (own) => own.charCodeAt(0))], name),
      );
    zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, contents);
}

test("takes are dropped, played, deleted and brought back, and a second tab follows", async (context) => {
  const session = await start(context, { allowMicrophone: false });
  const [page, other] = [await session.tab(), await session.tab()];
  await addWord(page, MARKUP);
  await press(page, "Record");
  await page.getByText("The microphone is blocked. To allow it").waitFor();

  await drop(page, "#word", {
    "a.wav": readFileSync(digit(1, 1)),
    [`${MARKUP}.wav`]: Buffer.from("no sound"),
    "b.wav": readFileSync(digit(1, 2)),
  });
  await page.getByRole("alert").getByText(`${MARKUP}.wav`).waitFor();
  await other.getByRole("button", { name: `${MARKUP} 2 takes` }).waitFor();
  assert.equal(await page.locator("main img").count(), 0);

  await press(page, "Rename");
  await page.keyboard.type("yes");
  await page.keyboard.press("Enter");
  await press(page, "Play yes_me_1.wav");
  await page.locator(".sounding").waitFor({ state: "detached" });
  assert.ok(await page.locator("#problem").isHidden());
  await press(page, "Delete yes_me_1.wav");
  await page.getByRole("button", { name: "yes 1 take" }).waitFor();
  await page.reload();
  await press(page, "Undo");
  await other.getByRole("button", { name: "yes 2 takes" }).waitFor();

  await page.getByText(/^\/j.*s\/$/).waitFor();
  await page.getByText("A grammar, for whole sentences").click();
  await page.getByLabel("Grammar").fill("public <a> = yes;\npublic <b> = (no;");
  await page.getByText("Line 2:").waitFor();
  await page.getByLabel("Grammar").fill("public <a> = lights on;");
  await other.locator("#grammar-result").getByText("lights on").waitFor();
  assert.deepEqual(session.faults, []);
});

test("a take is kept when its tab closes before the pause after it", async (context) => {
  const session = await start(context);
  const [other, page] = [await session.tab(), await session.tab()];
  await addWord(page, "six");
  session.willSay([digit(0, 10)]);
  await press(page, "Record");
  await page.waitForFunction(() => document.getElementById("record-level").value > -25);
  await page.waitForTimeout(400);
  await page.close();
  await other.getByRole("button", { name: "six 1 take" }).waitFor();
  assert.deepEqual(readdirSync(join(session.folder, "six")), ["six_me_1.wav"]);
});

test("every view fits a phone, passes axe in light and dark, and works by keyboard", async (context) => {
  const session = await start(context, { viewport: { width: 360, height: 740 } });
  mkdirSync(join(session.folder, "six"));
  copyFileSync(digit(6, 1), join(session.folder, "six/six_me_1.wav"));
  copyFileSync(join(CHECKOUT, "models/commands.sayso"), join(session.folder, "model.sayso"));
  const page = await session.tab();
  await page.evaluate(AXE);
  const check = async () => {
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await page.evaluate(() => axe.run());
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  };
  const tabTo = async (locator) => {
    await locator.waitFor();
    for (
      let presses = 0;
      !(await locator.evaluate((own) => own === document.activeElement));
      presses++
    ) {
      assert.ok(presses < 40, "the control can be reached");
      await page.keyboard.press("Tab");
    }
  };

  await tabTo(page.getByRole("link", { name: "Try", exact: true }));
  await page.getByText("six_me_1.wav").waitFor();
  await check();
  await page.keyboard.press("Enter");
  await page.getByText("Press Listen").waitFor();
  await drop(page, "#try-view", { "talk.wav": speech([digit(1, 1), digit(4, 1)]) });
  await tabTo(page.getByRole("button", { name: "Look inside" }).first());
  await check();
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("radio").first());
  await page.keyboard.press("ArrowRight");
  const second = await page.locator(".trellises label").nth(1).textContent();
  assert.match(
    await page.locator(".trellises figcaption:visible").textContent(),
    new RegExp(`“${second}”`),
  );
  await check();
  assert.deepEqual(session.faults, []);
});
