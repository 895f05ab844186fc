// Going through the findings: which are shown, which is the current one, and what can be done about them.

import { byId, show } from "./dom.js";
import { offsetAfter } from "./edits.js";
import { Field } from "./field.js";
import { Findings } from "./findings.js";
import { areAlike, KindFilter } from "./kinds.js";
import { List } from "./list.js";
import { toast } from "./notices.js";
import { say } from "./strings.js";
import { drawUnderlines, revealCurrentUnderline } from "./underlines.js";
import { addWord } from "./words.js";

/** One fix can uncover another. */
const MOST_ROUNDS = 10;

export class Review {
  /** @type {Finding[]} */
  #shown = [];
  /** The current finding is the first that ends after this offset. */
  #place = 0;
  #isFixing = false;
  #filter = new KindFilter(() => this.draw());
  #draft;

  /** @param {import("./draft.js").Draft} draft */
  constructor(draft) {
    this.#draft = draft;
    this.findings = new Findings(draft, () => this.draw());
    this.field = new Field(draft, () => this.#followCaret());
    this.list = new List((action, finding) => this.#act(action, finding));
    byId("fix-all").onclick = () => this.fixCertain();
    byId("unignore").onclick = () => {
      draft.ignore([]);
      this.list.focus();
    };
  }

  get #current() {
    return this.#shown.find((finding) => finding.end > this.#place) ?? this.#shown.at(-1);
  }

  /** @param {Edit[] | null} edits */
  follow(edits) {
    this.#place = edits?.reduce(offsetAfter, this.#place) ?? 0;
    this.field.follow(edits);
    this.findings.follow(edits);
    this.draw();
  }

  draw() {
    const { text, ignored } = this.#draft.state;
    const { all, isComplete } = this.findings;
    const ignoredPlaces = new Set(ignored.map(({ start, end }) => `${start} ${end}`));
    const heeded = all.filter(({ start, end }) => !ignoredPlaces.has(`${start} ${end}`));
    const finished = heeded.filter((finding) => !this.field.isUnfinished(finding));
    const shown = finished.filter((finding) => this.#filter.shows(finding));
    this.#shown = shown;
    drawUnderlines(text, shown, this.#current);
    this.#filter.draw(finished);

    const count = finished.filter(({ note }) => !note.hint).length;
    const certain = shown.filter(({ note }) => note.certain).length;
    const total = count ? say("total", { count }) : say("results");
    if (!certain && document.activeElement === byId("fix-all")) this.list.focus();
    show("total", total);
    show("fix-all", certain > 0 && say("fixAll", { count: certain }));
    show("unignore", all.length > heeded.length && say("unignore", { count: all.length - heeded.length }));
    // While an edit is being checked the last verdict stands, so that it does not blink.
    if (isComplete || finished.length || !text || byId("nothing").textContent === say("waiting")) {
      show("nothing", text ? isComplete && !finished.length && say("clean") : say("waiting"));
    }
    if (isComplete && text) show("spoken", count ? total : say("clean"));
    byId("list").ariaBusy = `${!isComplete}`;
    this.list.draw(text, shown, this.#current);
  }

  /**
   * From the text, to the finding at the caret or the next one. In the list, one further.
   * @param {1 | -1} direction
   */
  move(direction) {
    const shown = this.#shown;
    const caret = this.field.element.selectionStart;
    let index = this.#current ? shown.indexOf(this.#current) : 0;
    if (this.list.hasFocus) index += direction;
    else if (document.activeElement === this.field.element) {
      index =
        direction > 0
          ? Math.max(
              shown.findIndex(({ end }) => end >= caret),
              0,
            )
          : shown.findLastIndex(({ start }) => start < caret);
    }
    const finding = shown.at(index % shown.length);
    if (finding) this.#act("select", finding);
  }

  returnToText() {
    if (this.#current) this.field.select(this.#current);
    else this.field.element.focus();
  }

  fixCertain() {
    return this.#fixAll(({ note }) => note.certain, MOST_ROUNDS);
  }

  #followCaret() {
    this.draw();
    const { selectionStart } = this.field.element;
    const finding = this.#shown.find(({ start, end }) => start <= selectionStart && selectionStart <= end);
    if (!finding || finding === this.#current || document.activeElement !== this.field.element) return;
    this.#place = finding.start;
    this.draw();
    this.list.reveal();
  }

  /**
   * @param {string} action As a card's button names it: a number is the rank of a suggestion.
   * @param {Finding} finding
   */
  async #act(action, finding) {
    const { start, end, note } = finding;
    this.#place = start;
    this.list.focus();
    if (action === "select") this.draw();
    else if (action === "ignore") this.#draft.ignore([...this.#draft.state.ignored, { start, end }]);
    else if (action === "alike") await this.#fixAll((other) => areAlike(other.note, note), 1);
    else if (action === "add") await (note.word && (await addWord(note.word)) && this.findings.check());
    else this.#draft.fix([fixOf(finding, Number(action))]);
    this.list.reveal();
    revealCurrentUnderline();
  }

  /**
   * All its rounds are one step to undo.
   * @param {(finding: Finding) => boolean} isWanted
   * @param {number} rounds
   */
  async #fixAll(isWanted, rounds) {
    if (this.#isFixing) return;
    this.#isFixing = true;
    let count = 0;
    let { text, ignored } = this.#draft.state;
    // What the writer types or brings back meanwhile is no part of what they asked to have fixed.
    const isUntouched = () => text === this.#draft.text && ignored === this.#draft.state.ignored;
    let wanted = [];
    for (let round = 0; round < rounds && (await this.findings.check()) && isUntouched(); round++) {
      wanted = this.#shown.filter(isWanted);
      const chosen = await this.findings.fixable(wanted);
      if (!chosen.length) break;
      this.#draft.fix(
        chosen.map((finding) => fixOf(finding, 0)),
        { withTheLast: round > 0 },
      );
      count += chosen.length;
      ({ text, ignored } = this.#draft.state);
    }
    this.#isFixing = false;
    if (count || wanted.length) toast(count ? say("fixed", { count }) : say("noneFixed"));
  }
}

/**
 * @param {Finding} finding
 * @param {number} rank
 * @returns {Edit}
 */
function fixOf({ start, end, note }, rank) {
  return { start, end, text: note.suggestions[rank].text, reason: note.message };
}
