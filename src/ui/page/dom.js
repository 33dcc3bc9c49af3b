// Building and finding elements. Text is only ever added as text nodes, so it cannot become markup.

const ICONS = {
  play: "M7 4.5v15l12-7.5z",
  inside: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM15.5 15.5 21 21",
  remove: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
};

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [kind]
 * @returns {T}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof (kind ?? HTMLElement))) throw new Error(`The page has no ${id}`);
  return /** @type {T} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} [properties]
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * A decorative picture of one path.
 * @param {string} viewBox
 * @param {string} outline
 */
export function drawing(viewBox, outline) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
  path.setAttribute("d", outline);
  svg.setAttribute("viewBox", viewBox);
  svg.ariaHidden = "true";
  svg.append(path);
  return svg;
}

/**
 * @param {keyof typeof ICONS} icon
 * @param {string} label
 * @param {(button: HTMLButtonElement) => unknown} action
 */
export function iconButton(icon, label, action) {
  const properties = { className: "quiet icon", title: label, ariaLabel: label };
  const button = element("button", properties, drawing("0 0 24 24", ICONS[icon]));
  button.onclick = () => action(button);
  return button;
}

/**
 * Leaves the same text alone, so that a screen reader does not say it again.
 * @param {Element} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/**
 * Makes `children` the content of `parent` without moving those already there, which keep the focus.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function arrange(parent, children) {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * A word in quotes, kept from turning the text around it right to left.
 * @param {string} word
 */
export function quoted(word) {
  return `“\u2068${word}\u2069”`;
}

/** @param {unknown} error */
export function sentenceOf(error) {
  const message = error instanceof Error ? error.message : String(error);
  // A file's name keeps its case.
  const start = /^[a-z]+ /.test(message) ? message[0].toUpperCase() + message.slice(1) : message;
  return start.endsWith(".") ? start : `${start}.`;
}

/**
 * Asks for a line of text, and gives null if that is cancelled.
 * @param {string} question
 * @param {string} suggestion
 * @returns {Promise<string | null>}
 */
export function ask(question, suggestion) {
  const dialog = byId("question", HTMLDialogElement);
  const answer = byId("answer", HTMLInputElement);
  setText(byId("question-label"), question);
  answer.value = suggestion;
  dialog.returnValue = "";
  dialog.showModal();
  answer.select();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue ? answer.value : null);
  });
}
