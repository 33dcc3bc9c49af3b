// From an empty folder to a corrected model, with real speech as the microphone.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { addWord, digit, listen, press, Session } from "./support.js";

const WORDS = { one: 1, two: 2, six: 6 };
const TAKES = [10, 11, 12, 13, 14];
/** Takes that are not learned from. */
const NEW_TAKES = Object.values(WORDS).map((number) => digit(number, 20));
/** Other words that sound a little like those. */
const OTHERS = [digit(9, 20), digit(0, 20), digit(3, 20)];

test("three words are taught and heard, a false alarm is unlearned, and a restart loses nothing", async (context) => {
  const session = new Session();
  context.after(() => session.end());
  let page = await (await session.start()).tab();
  await page.getByText("Start by adding a word").waitFor();

  for (const [word, number] of Object.entries(WORDS)) {
    await addWord(page, word);
    session.willSay(TAKES.map((take) => digit(number, take)));
    await press(page, "Record");
    await page.getByRole("button", { name: `${word} 5 takes` }).waitFor();
    await press(page, "Stop");
  }
  await press(page, "Train");
  await page.getByText("Learned 3 words.").waitFor();
  await page.getByRole("link", { name: "Try it with your voice" }).click();

  // A low threshold makes sure that there is a false alarm to mark.
  await page.getByLabel("Threshold").fill("1");
  const heard = await listen(session, page, [...NEW_TAKES, ...OTHERS]);
  assert.deepEqual(heard.slice(0, 3), Object.keys(WORDS));
  const alarm = heard.slice(3).findIndex((word) => word !== null);
  assert.ok(alarm >= 0, "one of the other words is a false alarm");
  await page
    .getByRole("button", { name: "False alarm" })
    .nth(OTHERS.length - 1 - alarm)
    .click();
  await press(page, "Learn from 1 mark");
  await page.getByText("Learned from the marks.").waitFor();
  assert.deepEqual(await listen(session, page, [OTHERS[alarm]]), [null]);

  await session.kill();
  await page.getByText("Sayso is not running").waitFor();
  await page.close();
  await session.serve();
  page = await session.tab();
  for (const name of ["one 5 takes", "two 5 takes", "six 5 takes", "Other sounds 1 take"]) {
    await page.getByRole("button", { name }).waitFor();
  }
  assert.deepEqual(readdirSync(session.folder).sort(), [
    ".sayso-ui",
    "_unknown_",
    "model.sayso",
    "one",
    "six",
    "two",
  ]);
  assert.equal(readdirSync(join(session.folder, "six")).length, TAKES.length);
  await page.getByRole("link", { name: "Try", exact: true }).click();
  assert.equal(await page.getByLabel("Threshold").inputValue(), "1");
  assert.deepEqual(await listen(session, page, [...NEW_TAKES, OTHERS[alarm]]), [
    ...Object.keys(WORDS),
    null,
  ]);
  assert.deepEqual(session.faults, []);
});
