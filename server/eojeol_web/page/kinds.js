// The few kinds that the codes fall into, each with an underline of its own, and the buttons that hide one.

import { arrange, byId, make } from "./dom.js";
import { say } from "./strings.js";

/** @type {Kind[]} */
const KINDS = ["spelling", "spacing", "grammar", "style", "hint"];
/** @type {Record<string, Kind>} */
const OF_CODE = {
  "extra-space": "spacing",
  "missing-space": "spacing",
  particle: "grammar",
  confusion: "grammar",
  colloquial: "style",
  style: "style",
  term: "style",
};

/**
 * @param {Note} note
 * @returns {Kind}
 */
export function kindOf(note) {
  return note.hint ? "hint" : (OF_CODE[note.code] ?? "spelling");
}

/**
 * Whether two notes tell of the same error. One may be certain and the other not.
 * @param {Note} one
 * @param {Note} other
 */
export function areAlike(one, other) {
  return one.marked === other.marked && one.message === other.message;
}

export class KindFilter {
  #buttons;

  /** @param {() => void} listener */
  constructor(listener) {
    this.#buttons = new Map(
      KINDS.map((kind) => {
        const button = make("button", { className: kind, ariaPressed: "true" }, make("mark"), make("b"));
        button.onclick = () => {
          button.ariaPressed = `${button.ariaPressed === "false"}`;
          listener();
        };
        return [kind, button];
      }),
    );
  }

  /** @param {Finding} finding */
  shows(finding) {
    return this.#buttons.get(kindOf(finding.note))?.ariaPressed === "true";
  }

  /** @param {Finding[]} findings */
  draw(findings) {
    const present = [];
    for (const [kind, button] of this.#buttons) {
      const count = findings.filter((finding) => kindOf(finding.note) === kind).length;
      button.children[0].textContent = say(kind);
      button.children[1].textContent = count.toLocaleString("en");
      if (count) present.push(button);
    }
    arrange(byId("kinds"), present);
  }
}
