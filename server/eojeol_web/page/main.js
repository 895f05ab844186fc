// Puts the page together.

import { PLACE, watchLoading } from "./backend.js";
import { byId, control, show } from "./dom.js";
import { Draft, EMPTY } from "./draft.js";
import { ask } from "./engine.js";
import { setUpFiles } from "./files.js";
import { listenForKeys } from "./keys.js";
import { notify, report } from "./notices.js";
import { drawPaper, setUpPaper } from "./paper.js";
import { Review } from "./review.js";
import { keepDraft, keepFile, keptDraft, keptFile, prefer, preferences } from "./storage.js";
import { say, speak } from "./strings.js";
import { setUpWords } from "./words.js";

const KEEP_AFTER_MS = 400;

speak(preferences.language ?? "ko");
const draft = new Draft(await restored(), (edits) => {
  review.follow(edits);
  drawPaper(draft);
  clearTimeout(keepTimer);
  keepTimer = setTimeout(keep, edits ? KEEP_AFTER_MS : 0);
  if (!edits) keepFile(draft.state.file);
});
const review = new Review(draft);
let keepTimer = 0;

setUpPaper(draft, review.field);
setUpFiles(draft);
setUpWords(() => review.findings.check());
listenForKeys(draft, review);
watchLoading((work) => report("loading", work));

control("preset").onchange = () => choose({ preset: control("preset").value });
byId("language").onclick = () => choose({ language: document.documentElement.lang === "ko" ? "en" : "ko" });
byId("licences").hidden = PLACE !== "browser";
byId("show-help").onclick = () => /** @type {HTMLDialogElement} */ (byId("help")).showModal();
for (const button of document.querySelectorAll("[data-closes]")) {
  button.addEventListener("click", () => button.closest("dialog")?.close());
}
// The nouns or the settings may have been edited in another window.
addEventListener("focus", () => review.findings.check());
addEventListener("pagehide", () => {
  if (keepTimer) keep();
  review.findings.close();
});

draw();
if (!draft.text && matchMedia("(hover: hover)").matches) review.field.element.focus();
choose({});

/** @param {Preferences} chosen */
async function choose(chosen) {
  prefer(chosen);
  if (preferences.preset) control("preset").value = preferences.preset;
  review.findings.check();
  const settings = await ask("settings", {});
  control("preset").value = settings?.preset ?? control("preset").value;
  notify("settings", settings?.problems.join(" · ") ?? "");
  speak(settings?.language ?? preferences.language ?? "ko");
  draw();
}

function draw() {
  show("privacy", say(`${PLACE}Privacy`));
  review.draw();
  drawPaper(draft);
}

/** @returns {Promise<DraftState>} */
async function restored() {
  const kept = keptDraft();
  const data = kept?.file && (await keptFile(kept.file.id));
  return { ...EMPTY, ...kept, file: kept?.file && data ? { ...kept.file, data } : null };
}

function keep() {
  const { state } = draft;
  keepTimer = 0;
  notify(
    "storage",
    keepDraft({ ...state, file: state.file && { ...state.file, data: "" } }) ? "" : say("notKept"),
  );
}
