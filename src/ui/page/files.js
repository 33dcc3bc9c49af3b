// Audio files, dropped on the page or chosen with a button.

import { element, sentenceOf } from "./dom.js";
import { attempt, state } from "./store.js";

/**
 * Uses each file in turn. One that fails does not stop the others.
 * @param {HTMLElement} zone
 * @param {HTMLElement} button
 * @param {() => (file: File) => Promise<unknown>} user It is called once for each batch of files.
 */
export function acceptFiles(zone, button, user) {
  /** @param {FileList | null | undefined} files */
  const take = (files) => attempt(() => forEach([...(files ?? [])], user()));
  const picker = element("input", {
    type: "file",
    multiple: true,
    accept: "audio/*,.opus,.webm,.caf",
  });
  picker.onchange = () => {
    take(picker.files);
    picker.value = "";
  };
  button.onclick = () => picker.click();
  zone.ondragover = () => zone.classList.add("dropping");
  zone.ondragleave = () => zone.classList.remove("dropping");
  zone.ondrop = (event) => {
    zone.classList.remove("dropping");
    take(event.dataTransfer?.files);
  };
}

/**
 * @param {File[]} files
 * @param {(file: File) => Promise<unknown>} use
 */
async function forEach(files, use) {
  const limit = state.overview?.uploadLimit ?? 0;
  const failures = [];
  for (const file of files) {
    try {
      if (file.size > limit)
        throw new Error(`${file.name} is larger than the ${limit >> 20} MiB that an upload may be`);
      // A folder can be dropped too, and cannot be read.
      await file
        .slice(0, 1)
        .arrayBuffer()
        .catch(() => {
          throw new Error(`${file.name} cannot be read; drop files, and not folders`);
        });
      await use(file);
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length === 1) throw failures[0];
  if (failures.length > 1)
    throw new Error(`${failures.length} files failed. ${sentenceOf(failures[0])}`);
}

// A file that misses its zone would otherwise replace the page.
for (const type of /** @type {const} */ (["dragover", "drop"])) {
  addEventListener(type, (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
}
