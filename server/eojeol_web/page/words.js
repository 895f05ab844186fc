// My words, and the dialog that lists them.

import { PLACE } from "./backend.js";
import { byId, control, make, show } from "./dom.js";
import { ask } from "./engine.js";
import { toast } from "./notices.js";
import { say } from "./strings.js";

/**
 * Tells whether that went well.
 * @param {Word} word
 */
export async function addWord(word) {
  const answer = await ask("add", { word });
  if (answer) toast(say("added", { name: word.text.replace(/-$/, "") }));
  return Boolean(answer);
}

/** @param {() => void} listener Hears that the words have changed. */
export function setUpWords(listener) {
  const input = control("new-word");

  /**
   * @param {"add" | "remove"} job
   * @param {Word} word
   */
  async function change(job, word) {
    const answer = await ask(job, { word }, (problem) => byId("word-problem").replaceChildren(problem));
    if (!answer) return;
    draw(answer.words);
    input.value = "";
    input.focus();
    listener();
  }

  /** @param {Word[]} words */
  function draw(words) {
    byId("word-problem").replaceChildren();
    byId("word-list").replaceChildren();
    for (const word of words) {
      const name = word.text.replace(/-$/, "(하다)");
      const remove = {
        className: "quiet",
        ariaLabel: say("removeWord", { name }),
        onclick: () => change("remove", word),
      };
      const remark = word.kind === "allow" && make("span", { className: "remark" }, say("allowed"));
      byId("word-list").append(
        make("li", {}, make("span", { lang: "ko" }, name), remark, make("button", remove, say("remove"))),
      );
    }
  }

  byId("word-form").onsubmit = (event) => {
    event.preventDefault();
    change("add", { kind: "noun", text: input.value });
  };
  byId("show-words").onclick = async () => {
    show("words-remark", say(`${PLACE}Words`));
    /** @type {HTMLDialogElement} */ (byId("words")).showModal();
    input.focus();
    draw((await ask("words", {}))?.words ?? []);
  };
}
