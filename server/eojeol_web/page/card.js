// One finding in the list: a line, and for the current one its suggestions, reason and examples.

import { withAdditionsMarked } from "./difference.js";
import { make } from "./dom.js";
import { kindOf } from "./kinds.js";
import { say } from "./strings.js";

const CONTEXT = 13;

/**
 * A button names what it does in `value`, and its key in `ariaKeyShortcuts`.
 * @param {Note} note
 * @param {HTMLElement | false} details
 */
export function cardOf(note, details) {
  const kind = kindOf(note);
  const [best] = note.suggestions;
  const change = make("span", { lang: "ko" }, make("mark", {}, note.marked));
  if (best?.shown)
    change.append(
      make("span", { className: "arrow" }, " → "),
      ...withAdditionsMarked(note.marked, best.shown),
    );
  const properties = {
    className: "heading",
    value: "select",
    tabIndex: -1,
    ariaExpanded: `${Boolean(details)}`,
  };
  const heading = make("button", properties, change, make("small", {}, say(kind)));
  return make("li", { className: `card ${kind}${details ? " current" : ""}` }, heading, details);
}

/**
 * @param {Note} note
 * @param {string[]} context
 * @param {number} alike
 */
export function detailsOf(note, [before, after], alike) {
  const details = make(
    "div",
    { className: "details" },
    make("p", { id: "context", className: "context", lang: "ko" }, before, make("b", {}, note.marked), after),
    make("p", { id: "message" }, unbroken(note.message)),
    note.suggestions.length > 0 &&
      make(
        "div",
        { className: "suggestions" },
        ...note.suggestions.map((_, rank) => suggestionOf(note, rank)),
      ),
    make(
      "div",
      { className: "actions" },
      alike > 1 && note.suggestions.length > 0 && actionOf("alike", "A", say("fixAlike", { count: alike })),
      actionOf("ignore", "I", say("ignore")),
      note.word !== null && actionOf("add", "W", say("addWord")),
    ),
    reasonOf(note),
  );
  details.querySelector("button")?.setAttribute("aria-describedby", "message context");
  return details;
}

/**
 * The whole words on either side of a finding, within its line.
 * @param {string} text
 * @param {Span} span
 */
export function contextOf(text, { start, end }) {
  const before =
    text
      .slice(Math.max(start - CONTEXT, 0), start)
      .split("\n")
      .at(-1) ?? "";
  const [after] = text.slice(end, end + CONTEXT).split("\n");
  return [
    before.length < CONTEXT ? before : before.replace(/^\S*/, "…"),
    after.length < CONTEXT ? after : after.replace(/\S*$/, "…"),
  ];
}

/**
 * @param {Note} note
 * @param {number} rank
 */
function suggestionOf(note, rank) {
  const { shown } = note.suggestions[rank];
  const properties = {
    className: rank || note.hint ? "" : "primary",
    value: `${rank}`,
    ariaKeyShortcuts: `${rank + 1}`,
    ariaLabel: say("changeTo", { old: note.marked, new: shown || say("remove") }),
  };
  return make("button", properties, shown || say("remove"));
}

/**
 * @param {string} value
 * @param {string} key
 * @param {string} text
 */
function actionOf(value, key, text) {
  return make(
    "button",
    { className: "quiet", value, ariaKeyShortcuts: key },
    text,
    make("kbd", { ariaHidden: "true" }, key),
  );
}

/** @param {Note} note */
function reasonOf({ explanation, examples, message }) {
  const isNews = explanation !== "" && !message.includes(explanation);
  const lines = examples.map(([wrong, right]) =>
    make(
      "li",
      {},
      make("span", { className: "unseen" }, say("wrongExample")),
      make("span", { lang: "ko" }, wrong),
      make("span", { ariaHidden: "true" }, " → "),
      make("span", { className: "unseen" }, say("rightExample")),
      make("span", { className: "right", lang: "ko" }, ...withAdditionsMarked(wrong, right)),
    ),
  );
  const parts = [
    isNews && make("p", {}, unbroken(explanation)),
    lines.length > 0 && make("ul", {}, ...lines),
  ];
  return parts.some(Boolean) && make("div", { className: "reason" }, ...parts);
}

/**
 * A browser would break the line between a quoted word and its particle, which looks like a space.
 * @param {string} text
 */
function unbroken(text) {
  return text.replace(/’(?=[가-힣])/g, "’\u2060");
}
