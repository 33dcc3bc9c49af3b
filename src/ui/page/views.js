// Which of the three views is shown. The address holds it, so that reloading and Back both work.

import { byId, setText } from "./dom.js";
import { stopMicrophone } from "./microphone.js";
import { complain, render, watch } from "./store.js";

const VIEWS = ["teach", "try", "inside"];

addEventListener("hashchange", () => {
  const focused = document.activeElement;
  stopMicrophone();
  complain();
  render();
  scrollTo(0, 0);
  // The control that led here may have been hidden with its view.
  if (!focused?.closest("nav"))
    /** @type {HTMLElement | null} */ (document.querySelector("nav [aria-current]"))?.focus();
});

watch(({ model, folder }) => {
  const current = VIEWS.find((view) => location.hash === `#${view}`) ?? "teach";
  const lacksModel = current !== "teach" && model === null;
  for (const view of VIEWS) byId(`${view}-view`).hidden = view !== current || lacksModel;
  byId("no-model").hidden = !lacksModel;
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.getAttribute("href") === `#${current}` ? "page" : null;
  }
  const name = folder.split(/[\\/]/).at(-1) ?? "";
  setText(byId("folder"), name);
  byId("folder").title = folder;
  document.title = `${name} · Sayso`;
});
