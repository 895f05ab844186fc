// Opening a file, by the button or by dropping it, and downloading its corrected copy.

import { byId, control, make } from "./dom.js";
import { asEditsOfOriginal } from "./edits.js";
import { ask } from "./engine.js";
import { notify, report } from "./notices.js";
import { say } from "./strings.js";

/** In base64 this fits the server's limit. */
const MOST_MEBIBYTES = 45;

/** @param {import("./draft.js").Draft} draft */
export function setUpFiles(draft) {
  const picker = control("picker");
  byId("open").onclick = () => picker.click();
  picker.onchange = async () => {
    await open(draft, picker.files?.[0]);
    picker.value = "";
  };
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").hidden = type !== "dragover";
      if (type === "drop") open(draft, event.dataTransfer.files[0]);
    });
  }
  byId("download").onclick = () => download(draft.state);
}

/**
 * @param {import("./draft.js").Draft} draft
 * @param {File | undefined} file
 */
async function open(draft, file) {
  if (!file) return;
  const name = file.name.normalize();
  if (file.size > MOST_MEBIBYTES << 20)
    return notify("request", say("fileTooLarge", { name, count: MOST_MEBIBYTES }));
  const data = await base64Of(file);
  if (data === null) return notify("request", say("unreadable", { name }));
  notify("request", "");
  report("file", { name: "reading" });
  const answer = await ask("read", { name, data });
  report("file", null);
  if (!answer) return;
  const { text, syntax, copy } = answer;
  if (!text) return notify("request", say("noText", { name }));
  draft.replace({ text, file: { id: `${Date.now()}`, name, data, syntax, copy }, changes: [], ignored: [] });
}

/** @param {DraftState} state */
async function download({ text, file, changes }) {
  if (!file) return;
  report("file", { name: "writing" });
  const copy = await ask("revise", {
    name: file.name,
    data: file.data,
    changes: asEditsOfOriginal(changes ?? [], text),
  });
  report("file", null);
  if (!copy) return;
  const characters = atob(copy.data);
  const bytes = new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  make("a", { href, download: copy.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  notify("request", copy.skipped ? say("skipped", { count: copy.skipped }) : "");
}

/**
 * @param {File} file
 * @returns {Promise<string | null>}
 */
function base64Of(file) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(`${reader.result}`.split("base64,")[1] ?? "");
    reader.onerror = () => resolve(null);
    reader.readAsDataURL(file);
  });
}
