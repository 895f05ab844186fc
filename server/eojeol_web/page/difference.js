// Shows what a fix changes, since one space or one letter is easy to miss.

import { make } from "./dom.js";

const LONGEST_COMPARED = 120;

/**
 * The new text, with what the old one lacks marked.
 * @param {string} before
 * @param {string} after
 */
export function withAdditionsMarked(before, after) {
  const [old, wanted] = [[...before], [...after]];
  if (Math.max(old.length, wanted.length) > LONGEST_COMPARED) return [after];
  // shared[i][j] is how many characters old[i:] and wanted[j:] have in common, in order.
  const shared = Array.from({ length: old.length + 1 }, () => new Uint8Array(wanted.length + 1));
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = wanted.length - 1; j >= 0; j--) {
      shared[i][j] =
        old[i] === wanted[j] ? shared[i + 1][j + 1] + 1 : Math.max(shared[i + 1][j], shared[i][j + 1]);
    }
  }
  let i = 0;
  return wanted.map((character, j) => {
    while (i < old.length && old[i] !== character && shared[i + 1][j] > shared[i][j + 1]) i++;
    if (old[i] !== character)
      return make("span", { className: character === " " ? "new gap" : "new" }, character);
    i++;
    return character;
  });
}

/**
 * The whole text, with each change struck out and written in.
 * @param {string} text
 * @param {Change[]} changes
 */
export function withChangesMarked(text, changes) {
  const all = make("div", { lang: "ko" });
  let at = 0;
  for (const { start, end, original, reason = "" } of changes) {
    all.append(text.slice(at, start));
    if (original) all.append(make("del", {}, original));
    if (end > start) all.append(make("ins", { title: reason }, text.slice(start, end)));
    at = end;
  }
  all.append(text.slice(at));
  return all;
}
