// The list of findings. Of thousands, it holds only those around the current one.

import { cardOf, contextOf, detailsOf } from "./card.js";
import { arrange, byId, show } from "./dom.js";
import { areAlike } from "./kinds.js";
import { say } from "./strings.js";

const MOST_CARDS = 120;

export class List {
  /** @type {Map<Note, {key: string, card: HTMLElement}[]>} */
  #cards = new Map();
  /** @type {Finding[]} */
  #findings = [];
  #first = 0;

  /** @param {(action: string, finding: Finding) => void} act */
  constructor(act) {
    byId("cards").onclick = ({ target }) => {
      const button = /** @type {Element} */ (target).closest("button");
      const index = [...byId("cards").children].findIndex((card) => card.contains(button));
      if (button) act(button.value, this.#findings[this.#first + index]);
    };
    byId("earlier").onclick = () => act("select", this.#findings[this.#first - 1]);
    byId("later").onclick = () => act("select", this.#findings[this.#first + MOST_CARDS]);
  }

  get hasFocus() {
    return byId("cards").contains(document.activeElement) || document.activeElement === byId("total");
  }

  /**
   * @param {string} text
   * @param {Finding[]} findings
   * @param {Finding | undefined} current
   */
  draw(text, findings, current) {
    const hadFocus = this.hasFocus;
    const index = current ? findings.indexOf(current) : 0;
    if (index < this.#first || index >= this.#first + MOST_CARDS) this.#first = index - MOST_CARDS / 2;
    this.#first = Math.max(Math.min(this.#first, findings.length - MOST_CARDS), 0);
    this.#findings = findings;

    const earlier = this.#cards;
    this.#cards = new Map();
    const cards = findings.slice(this.#first, this.#first + MOST_CARDS).map((finding) => {
      const { note } = finding;
      const context = finding === current && contextOf(text, finding);
      const alike = context ? findings.filter((other) => areAlike(other.note, note)).length : 0;
      const key = `${context}${alike}`;
      const twins = this.#cards.get(note) ?? [];
      const known = earlier.get(note)?.[twins.length];
      const card = known?.key === key ? known.card : cardOf(note, context && detailsOf(note, context, alike));
      this.#cards.set(note, [...twins, { key, card }]);
      return card;
    });
    arrange(byId("cards"), cards);
    const later = findings.length - this.#first - MOST_CARDS;
    show("earlier", this.#first > 0 && say("earlier", { count: this.#first }));
    show("later", later > 0 && say("later", { count: later }));
    if (hadFocus && !byId("cards").contains(document.activeElement)) this.focus();
  }

  focus() {
    const first = /** @type {HTMLElement | null} */ (byId("cards").querySelector(".details button"));
    (first ?? byId("total")).focus({ preventScroll: true });
  }

  reveal() {
    const card = byId("cards").querySelector(".current");
    card?.scrollIntoView({ block: card.clientHeight > byId("list").clientHeight ? "start" : "nearest" });
  }

  /**
   * Presses the current finding's button for a key, and tells whether it has one.
   * @param {string} key
   */
  press(key) {
    const button = [...byId("cards").querySelectorAll("button")].find(
      (each) => each.ariaKeyShortcuts === key,
    );
    button?.click();
    return Boolean(button);
  }
}
