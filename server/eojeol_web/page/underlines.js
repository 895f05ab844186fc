// Draws the underlines in a copy of the text behind the field. An input method never meets them.

import { arrange, byId, make } from "./dom.js";
import { kindOf } from "./kinds.js";

/** @typedef {[start: number, end: number, className: string]} Stroke */

/** @type {Map<string, HTMLElement[]>} The lines on the page, by all that they show. */
let drawn = new Map();

/**
 * @param {string} text
 * @param {Finding[]} findings
 * @param {Finding | undefined} current
 */
export function drawUnderlines(text, findings, current) {
  const earlier = drawn;
  drawn = new Map();
  let start = 0;
  let first = 0;
  const lines = text.split("\n").map((line) => {
    const end = start + line.length;
    while (first < findings.length && findings[first].end <= start) first++;
    /** @type {Stroke[]} */
    const strokes = [];
    for (let index = first; findings[index]?.start < end; index++) {
      const finding = findings[index];
      strokes.push([
        finding.start - start,
        finding.end - start,
        kindOf(finding.note) + (finding === current ? " current" : ""),
      ]);
    }
    start = end + 1;
    const key = `${line}\n${strokes}`;
    const twins = drawn.get(key) ?? [];
    const element = earlier.get(key)?.[twins.length] ?? lineOf(line, strokes);
    twins.push(element);
    drawn.set(key, twins);
    return element;
  });
  arrange(byId("underlines"), lines);
}

export function revealCurrentUnderline() {
  byId("underlines").querySelector(".current")?.scrollIntoView({ block: "nearest" });
}

/**
 * @param {string} line
 * @param {Stroke[]} strokes
 */
function lineOf(line, strokes) {
  const element = make("div");
  let at = 0;
  for (const [start, end, className] of strokes) {
    if (end <= at) continue;
    const from = Math.max(start, at);
    element.append(line.slice(at, from), make("mark", { className }, line.slice(from, end)));
    at = end;
  }
  element.append(line.slice(at));
  return element;
}
