// The keyboard. Letters go by their place on it, since a Korean layout gives ㅋ for Z.

/**
 * @param {import("./draft.js").Draft} draft
 * @param {import("./review.js").Review} review
 */
export function listenForKeys(draft, review) {
  document.addEventListener("keydown", (event) => {
    if (event.isComposing || event.altKey || document.querySelector("dialog[open]")) return;
    const key = /^[a-z]$/i.test(event.key)
      ? event.key.toUpperCase()
      : event.code.replace(/^(Key|Digit|Numpad)/, "");
    const move = () => review.move(event.shiftKey ? -1 : 1);
    /** @type {Record<string, () => void>} */
    let actions = { F8: move };
    if (event.ctrlKey || event.metaKey) {
      actions = {
        Z: () => (event.shiftKey ? draft.redo() : draft.undo()),
        ...(event.ctrlKey && { Y: () => draft.redo() }),
        Enter: () => review.fixCertain(),
        Period: move,
      };
    } else if (review.list.hasFocus) {
      if (review.list.press(key)) event.preventDefault();
      actions = {
        F8: move,
        ArrowDown: () => review.move(1),
        ArrowUp: () => review.move(-1),
        Escape: () => review.returnToText(),
      };
    }
    if (!Object.hasOwn(actions, key)) return;
    event.preventDefault();
    actions[key]();
  });
}
