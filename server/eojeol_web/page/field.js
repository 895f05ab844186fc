// The text field. It is the browser's own, and nothing touches it while the writer types.

import { byId } from "./dom.js";
import { EMPTY } from "./draft.js";
import { editBetween } from "./edits.js";
import { toast } from "./notices.js";
import { say } from "./strings.js";

const UNFINISHED_MS = 2000;

export class Field {
  element = /** @type {HTMLTextAreaElement} */ (byId("text"));
  #isComposing = false;
  #hadAllSelected = false;
  /** The caret behind a word that is being typed, or -1. */
  #typingAt = -1;
  #timer = 0;
  #draft;
  #listener;

  /**
   * @param {import("./draft.js").Draft} draft
   * @param {() => void} listener Hears that the caret has moved, or that a word is finished.
   */
  constructor(draft, listener) {
    this.#draft = draft;
    this.#listener = listener;
    const { element } = this;
    element.value = draft.text;
    element.addEventListener("beforeinput", (event) => this.#beforeInput(event));
    element.addEventListener("input", () => this.#input());
    element.addEventListener("compositionstart", () => this.#compose(true));
    element.addEventListener("compositionend", () => this.#compose(false));
    element.addEventListener("blur", () => this.#finishWord());
    // For an instant after a new line the field is shorter than its text, and scrolls by itself.
    element.addEventListener("scroll", () => element.scrollTo(0, 0));
    document.addEventListener("selectionchange", () => {
      if (document.activeElement !== element || this.#isComposing) return;
      if (element.selectionEnd !== this.#typingAt) this.#finishWord();
    });
  }

  /**
   * ㅎ, 하 and 학 are all on the way to 학교, so the word being typed is not judged yet.
   * @param {Span} span
   */
  isUnfinished({ start, end }) {
    const caret = this.#typingAt;
    if (caret < 0) return false;
    const between = this.#draft.text.slice(Math.min(end, caret), Math.max(start, caret));
    return (start <= caret && caret <= end) || (between.length < 60 && !/\s/.test(between));
  }

  /**
   * Takes over the edits that were not typed.
   * @param {Edit[] | null} edits
   */
  follow(edits) {
    const { element } = this;
    if (element.value === this.#draft.text) return;
    const last = edits?.at(-1);
    const caret = last ? last.start + last.text.length : 0;
    const scrolled = byId("scroller").scrollTop;
    element.value = this.#draft.text;
    element.setSelectionRange(caret, caret);
    byId("scroller").scrollTop = edits ? scrolled : 0;
    this.#typingAt = -1;
  }

  /** @param {Span} span */
  select({ start, end }) {
    this.element.setSelectionRange(start, end);
    this.element.focus({ preventScroll: true });
  }

  /** @param {InputEvent} event */
  #beforeInput(event) {
    const { selectionStart, selectionEnd, value } = this.element;
    this.#hadAllSelected = value !== "" && selectionEnd - selectionStart === value.length;
    if (!event.inputType.startsWith("history")) return;
    event.preventDefault();
    if (event.inputType === "historyUndo") this.#draft.undo();
    else this.#draft.redo();
  }

  #input() {
    const { value, selectionEnd } = this.element;
    const { text, file } = this.#draft.state;
    if (value === text) return;
    const edit = editBetween(text, value, selectionEnd);
    const isAnother = this.#hadAllSelected && !this.#isComposing;
    if (
      !isAnother &&
      file &&
      file.copy !== "text" &&
      (edit.text + text.slice(edit.start, edit.end)).includes("\n")
    ) {
      this.element.value = text;
      this.element.setSelectionRange(edit.start, edit.end);
      toast(say("keepParagraphs"));
      return;
    }
    const isLetter = edit.text.length <= 2 && /\p{Script=Hangul}/u.test(value[selectionEnd - 1] ?? "");
    this.#typingAt = isLetter ? selectionEnd : -1;
    this.#waitForMore();
    if (isAnother) this.#draft.replace({ ...EMPTY, text: value });
    else this.#draft.type(edit);
  }

  /** @param {boolean} isComposing */
  #compose(isComposing) {
    this.#isComposing = isComposing;
    this.#waitForMore();
  }

  #waitForMore() {
    clearTimeout(this.#timer);
    // An input method holds the last syllable open for good, so only one that is no syllable yet keeps waiting.
    const isHalfBuilt = this.#isComposing && !/[가-힣]/.test(this.element.value[this.#typingAt - 1] ?? "");
    if (!isHalfBuilt) this.#timer = setTimeout(() => this.#finishWord(), UNFINISHED_MS);
  }

  #finishWord() {
    this.#typingAt = -1;
    this.#listener();
  }
}
