// Arithmetic on edits. Offsets count UTF-16 units, and never part a surrogate pair.

/** @param {Edit} edit */
export function growthOf(edit) {
  return edit.text.length - (edit.end - edit.start);
}

/**
 * @param {string} text
 * @param {Edit} edit
 */
export function applied(text, edit) {
  return text.slice(0, edit.start) + edit.text + text.slice(edit.end);
}

/**
 * What was typed. Where letters repeat, the caret tells which of them is new.
 * @param {string} before
 * @param {string} after
 * @param {number} caret
 * @returns {Edit}
 */
export function editBetween(before, after, caret) {
  const shorter = Math.min(before.length, after.length);
  const longestTail = Math.min(shorter, after.length - caret);
  let tail = 0;
  while (tail < longestTail && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  if (tail && /[\udc00-\udfff]/.test(after[after.length - tail])) tail--;
  let start = 0;
  while (start < shorter - tail && before[start] === after[start]) start++;
  if (start && /[\ud800-\udbff]/.test(after[start - 1])) start--;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

/**
 * The spans where they stand after an edit, without those that it has changed.
 * @template {Span} Moving
 * @param {Moving[]} spans
 * @param {Edit} edit
 */
export function surviving(spans, edit) {
  const growth = growthOf(edit);
  return spans
    .filter((span) => span.end <= edit.start || span.start >= edit.end)
    .map((span) =>
      span.end <= edit.start ? span : { ...span, start: span.start + growth, end: span.end + growth },
    );
}

/**
 * @param {number} offset
 * @param {Edit} edit
 */
export function offsetAfter(offset, edit) {
  return offset <= edit.start ? offset : Math.max(offset, edit.end) + growthOf(edit);
}

/**
 * The changes with one edit more, which is about to be made to `text`. What is changed back drops out.
 * @param {Change[]} changes
 * @param {string} text
 * @param {Edit} edit
 */
export function withEdit(changes, text, edit) {
  const touched = changes.filter((change) => change.end >= edit.start && change.start <= edit.end);
  const start = Math.min(edit.start, touched[0]?.start ?? Infinity);
  const end = Math.max(edit.end, touched.at(-1)?.end ?? 0);
  let original = "";
  let at = start;
  for (const change of touched) {
    original += text.slice(at, change.start) + change.original;
    at = change.end;
  }
  original += text.slice(at, end);
  const present = text.slice(start, edit.start) + edit.text + text.slice(edit.end, end);
  const reason = edit.reason ?? touched[0]?.reason;
  return [
    ...changes.filter((change) => change.end < edit.start),
    ...(present === original ? [] : [{ start, end: start + present.length, original, reason }]),
    ...surviving(
      changes.filter((change) => change.start > edit.end),
      edit,
    ),
  ];
}

/**
 * The changes as edits of the original text, in order.
 * @param {Change[]} changes
 * @param {string} text
 * @returns {Edit[]}
 */
export function asEditsOfOriginal(changes, text) {
  let growth = 0;
  return changes.map(({ start, end, original, reason }) => {
    const edit = {
      start: start - growth,
      end: start - growth + original.length,
      text: text.slice(start, end),
      reason,
    };
    growth += growthOf(edit);
    return edit;
  });
}
