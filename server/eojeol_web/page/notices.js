// What the page tells the writer besides the findings: problems, news and progress.

import { byId, make, show } from "./dom.js";
import { say } from "./strings.js";

const TOAST_MS = 3500;
const PATIENCE_MS = 300;

/** @type {Map<string, {text: string, element: HTMLElement}>} */
const notices = new Map();
/** @type {Map<string, Work>} */
const works = new Map();
let toastTimer = 0;
let workTimer = 0;

/**
 * Shows a problem in place of the last one on that topic. An empty text takes it away.
 * @param {string} topic
 * @param {string} text
 */
export function notify(topic, text, { lasting = false } = {}) {
  if ((notices.get(topic)?.text ?? "") === text) return;
  notices.get(topic)?.element.remove();
  notices.delete(topic);
  if (!text) return;
  const dismiss = !lasting && make("button", { onclick: () => notify(topic, "") }, say("close"));
  const element = make("p", { className: "notice" }, text, dismiss);
  notices.set(topic, { text, element });
  byId("notices").append(element);
}

/** @param {string} text */
export function toast(text) {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").replaceChildren(), TOAST_MS);
}

/**
 * Shows the progress of the oldest work, once that has lasted a moment. Null ends the work on a topic.
 * @param {string} topic
 * @param {Work | null} work
 */
export function report(topic, work) {
  if (work) works.set(topic, work);
  else works.delete(topic);
  const [oldest] = works.values();
  if (!oldest) {
    clearTimeout(workTimer);
    workTimer = 0;
    byId("work").hidden = true;
    return;
  }
  show("work-name", say(oldest.name));
  if (oldest.share === undefined) byId("progress").removeAttribute("value");
  else byId("progress").setAttribute("value", `${oldest.share}`);
  workTimer ||= setTimeout(() => byId("work").removeAttribute("hidden"), PATIENCE_MS);
}
