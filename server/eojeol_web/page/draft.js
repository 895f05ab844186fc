// The text, with its history. A text field's own undo would not reach across a fix, so this has its own.

import { applied, growthOf, surviving, withEdit } from "./edits.js";

const PAUSE_MS = 1000;

/** @type {DraftState} */
export const EMPTY = { text: "", file: null, changes: null, ignored: [] };

/**
 * What one undo takes back: some edits, or a whole other document.
 * @typedef {{edits: Edit[]} | {state: DraftState}} Step
 */

export class Draft {
  /** @type {Step[]} */
  #undoable = [];
  /** @type {Step[]} */
  #redoable = [];
  #typed = { at: -Infinity, caret: 0 };
  #listener;

  /**
   * @param {DraftState} state
   * @param {(edits: Edit[] | null) => void} listener Hears the edits in turn, or null for another document.
   */
  constructor(state, listener) {
    this.state = state;
    this.#listener = listener;
  }

  get text() {
    return this.state.text;
  }

  get canUndo() {
    return this.#undoable.length > 0;
  }

  get canRedo() {
    return this.#redoable.length > 0;
  }

  /**
   * Keystrokes are undone together, up to a pause, a move or a new word.
   * @param {Edit} edit
   */
  type(edit) {
    const { at, caret } = this.#typed;
    const isKey = edit.text.length <= 2;
    const goesOn = isKey && performance.now() - at < PAUSE_MS && edit.end === caret && !/\s/.test(edit.text);
    this.#record({ edits: [edit] }, goesOn);
    if (isKey) this.#typed = { at: performance.now(), caret: edit.end + growthOf(edit) };
  }

  /**
   * Changes are tracked from the first fix on.
   * @param {Edit[]} fixes In order, and none overlapping another.
   */
  fix(fixes, { withTheLast = false } = {}) {
    this.state.changes ??= [];
    this.#record({ edits: fixes.toReversed() }, withTheLast);
  }

  /** @param {DraftState} state */
  replace(state) {
    this.#record({ state: { ...state } }, false);
  }

  /** @param {Span[]} ignored */
  ignore(ignored) {
    this.state.ignored = ignored;
    this.#listener([]);
  }

  undo() {
    this.#travel(this.#undoable, this.#redoable);
  }

  redo() {
    this.#travel(this.#redoable, this.#undoable);
  }

  /**
   * @param {Step[]} from
   * @param {Step[]} to
   */
  #travel(from, to) {
    const step = from.pop();
    if (!step) return;
    to.push(this.#take(step));
    this.#listener("edits" in step ? step.edits : null);
  }

  /**
   * @param {Step} step
   * @param {boolean} withTheLast
   */
  #record(step, withTheLast) {
    const back = this.#take(step);
    const last = this.#undoable.at(-1);
    if (withTheLast && last && "edits" in last && "edits" in back) last.edits = back.edits.concat(last.edits);
    else this.#undoable.push(back);
    this.#redoable = [];
    this.#listener("edits" in step ? step.edits : null);
  }

  /**
   * Gives the step that leads back.
   * @param {Step} step
   * @returns {Step}
   */
  #take(step) {
    const { state } = this;
    this.#typed.at = -Infinity;
    if ("state" in step) {
      this.state = step.state;
      return { state };
    }
    const back = step.edits.map((edit) => {
      const text = state.text.slice(edit.start, edit.end);
      state.changes &&= withEdit(state.changes, state.text, edit);
      state.ignored = surviving(state.ignored, edit);
      state.text = applied(state.text, edit);
      return { ...edit, end: edit.start + edit.text.length, text };
    });
    return { edits: back.reverse() };
  }
}
