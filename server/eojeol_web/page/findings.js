// Keeps the findings in step with the draft. The engine gets only the edits, one request at a time.

import { surviving } from "./edits.js";
import { ask } from "./engine.js";
import { report } from "./notices.js";

const DEBOUNCE_MS = 180;
const RETRY_MS = 3000;
const KEEP_ALIVE_MS = 30_000;
/** Beyond so many edits it is quicker to send the text. */
const MOST_EDITS = 300;

export class Findings {
  /** @type {Finding[]} In order, and all true of the present text. */
  all = [];
  /** Whether the whole of the present text has been checked. */
  isComplete = false;
  #id = crypto.getRandomValues(new Uint32Array(4)).join("-");
  /** @type {Edit[] | null} What the engine has yet to hear of. With null it needs the whole text. */
  #unsent = null;
  /** @type {Edit[] | null} The edits since the request that is under way. */
  #meanwhile = [];
  /** @type {Record<number, Note>} */
  #notes = {};
  /** @type {Promise<boolean> | null} */
  #running = null;
  #isDue = false;
  #focus = 0;
  #timer = 0;
  #draft;
  #listener;

  /**
   * @param {import("./draft.js").Draft} draft
   * @param {() => void} listener
   */
  constructor(draft, listener) {
    this.#draft = draft;
    this.#listener = listener;
  }

  /** @param {Edit[] | null} edits */
  follow(edits) {
    if (edits?.length === 0) return;
    this.all = edits ? edits.reduce(surviving, this.all) : [];
    this.#unsent = edits && (this.#unsent?.concat(edits) ?? null);
    this.#meanwhile = edits && (this.#meanwhile?.concat(edits) ?? null);
    this.#focus = edits?.[0].start ?? 0;
    this.isComplete = false;
    this.#checkIn(edits ? DEBOUNCE_MS : 0);
  }

  /** Checks at once, and tells whether that came to its end. */
  check() {
    this.#isDue = true;
    this.#running ??= this.#run();
    return this.#running;
  }

  /**
   * Those of some findings that can be fixed unseen. None, if the text changes meanwhile.
   * @param {Finding[]} findings
   */
  async fixable(findings) {
    const { text } = this.#draft;
    const answer = await ask("fixable", {
      draft: this.#id,
      starts: findings.map((finding) => finding.start),
    });
    const starts = new Set(text === this.#draft.text ? answer?.starts : []);
    return findings.filter((finding) => starts.delete(finding.start));
  }

  /** Has the engine forget the text. */
  close() {
    ask("close", { draft: this.#id });
  }

  /** @param {number} delay */
  #checkIn(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.check(), delay);
  }

  async #run() {
    report("check", { name: "checking" });
    let isWell = true;
    while (isWell && this.#isDue) isWell = await this.#takeTurn();
    report("check", null);
    this.#running = null;
    if (!isWell) this.#checkIn(RETRY_MS);
    else if (this.isComplete) this.#checkIn(KEEP_ALIVE_MS);
    return isWell;
  }

  async #takeTurn() {
    const { text, file } = this.#draft.state;
    const draft = this.#id;
    const edits = this.#unsent;
    this.#isDue = false;
    this.#unsent = [];
    this.#meanwhile = [];
    const answer =
      edits && edits.length <= MOST_EDITS
        ? await ask("check", { draft, edits, length: text.length, focus: this.#focus })
        : await ask("open", { draft, text, syntax: file?.syntax ?? "text", name: file?.name });
    if (!answer || answer.lost) {
      this.#unsent = null;
      this.#isDue = true;
      return Boolean(answer);
    }
    const found = this.#read(answer);
    const meanwhile = /** @type {Edit[] | null} */ (this.#meanwhile);
    this.all = meanwhile?.reduce(surviving, found) ?? [];
    this.isComplete = answer.progress === null && meanwhile?.length === 0;
    if (answer.progress !== null) {
      this.#isDue = true;
      report("check", { name: "checking", share: answer.progress });
    }
    this.#listener();
    return true;
  }

  /** @param {Checked} answer */
  #read({ marks, notes }) {
    Object.assign(this.#notes, notes);
    const found = [];
    for (let index = 0; index < marks.length; index += 2) {
      const [start, note] = [marks[index], this.#notes[marks[index + 1]]];
      found.push({ start, end: start + note.length, note });
    }
    return found;
  }
}
