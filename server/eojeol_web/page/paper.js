// All around the text: its buttons, its counts, and the view of what has changed.

import { withChangesMarked } from "./difference.js";
import { byId, control, make, show } from "./dom.js";
import { EMPTY } from "./draft.js";
import { toast } from "./notices.js";
import { SAMPLE, say } from "./strings.js";

/**
 * @param {import("./draft.js").Draft} draft
 * @param {import("./field.js").Field} field
 */
export function setUpPaper(draft, field) {
  byId("undo").onclick = () => draft.undo();
  byId("redo").onclick = () => draft.redo();
  byId("sample").onclick = () => {
    draft.replace({ ...EMPTY, text: SAMPLE });
    byId("total").focus();
  };
  byId("clear").onclick = () => {
    draft.replace(EMPTY);
    field.element.focus();
    toast(say("cleared"));
  };
  byId("copy").onclick = async () => {
    try {
      await navigator.clipboard.writeText(draft.text);
      toast(say("copied"));
    } catch {
      // There is no clipboard for a page that came over a network without TLS.
      field.select({ start: 0, end: draft.text.length });
      toast(say(document.execCommand("copy") ? "copied" : "notCopied"));
    }
  };
  byId("show-changes").onclick = () => {
    byId("changes").hidden = !byId("changes").hidden;
    drawPaper(draft);
    byId("changes").querySelector("del, ins")?.scrollIntoView({ block: "nearest" });
  };
}

/** @param {import("./draft.js").Draft} draft */
export function drawPaper(draft) {
  const { text, file } = draft.state;
  const changes = draft.state.changes ?? [];
  const isComparing = changes.length > 0 && !byId("changes").hidden;
  const disabled = {
    undo: !draft.canUndo,
    redo: !draft.canRedo,
    clear: !text,
    copy: !text,
    "show-changes": !changes.length,
  };
  for (const [id, value] of Object.entries(disabled)) control(id).disabled = value;
  show("show-changes", changes.length ? say("changeCount", { count: changes.length }) : say("changes"));
  byId("show-changes").ariaPressed = `${isComparing}`;
  byId("changes").hidden = !isComparing;
  byId("changes").replaceChildren(isComparing ? withChangesMarked(text, changes) : "");
  byId("scroller").hidden = isComparing;
  byId("welcome").hidden = text !== "";
  byId("file").hidden = !file;
  show("file-name", file?.name ?? false);
  show("file-remark", file !== null && say(`${file.copy}Copy`));
  drawCounts(text);
}

/** @param {string} text */
function drawCounts(text) {
  let [characters, spaces, bytes] = [0, 0, 0];
  for (const character of text.normalize()) {
    characters++;
    bytes += character < "\x80" ? 1 : 2;
    if (character.trim() === "") spaces++;
  }
  byId("counts").title = say("countsMean");
  byId("counts").replaceChildren(
    make("span", {}, say("withSpaces"), " ", make("b", {}, say("characters", { count: characters }))),
    make(
      "span",
      {},
      say("withoutSpaces"),
      " ",
      make("b", {}, say("characters", { count: characters - spaces })),
    ),
    make("span", {}, say("bytes"), " ", make("b", {}, bytes.toLocaleString("en"))),
  );
}
