// What the browser keeps: the preferences, the draft, and the file that the draft came from.

const PREFERENCES = "eojeol.preferences";
const DRAFT = "eojeol.draft";
const FILES = "eojeol.files";

/** @type {Preferences} What the writer has not chosen here, the settings decide. */
export const preferences = read("localStorage", PREFERENCES) ?? {};

/** @param {Preferences} chosen */
export function prefer(chosen) {
  write("localStorage", PREFERENCES, Object.assign(preferences, chosen));
}

/**
 * A tab that is reloaded gets its own draft back, and a new tab gets the latest.
 * @returns {DraftState | null}
 */
export function keptDraft() {
  return read("sessionStorage", DRAFT) ?? read("localStorage", DRAFT);
}

/**
 * Tells whether there was room.
 * @param {DraftState} draft
 */
export function keepDraft(draft) {
  return [write("sessionStorage", DRAFT, draft), write("localStorage", DRAFT, draft)].every(Boolean);
}

/**
 * The bytes of the last file that was opened, in base64, if that is this file.
 * @param {string} id
 * @returns {Promise<string | undefined>}
 */
export function keptFile(id) {
  return inFiles((files) => files.get(id));
}

/** @param {OpenFile | null} file */
export function keepFile(file) {
  return inFiles((files) => {
    const cleared = files.clear();
    return file ? files.put(file.data, file.id) : cleared;
  });
}

/**
 * @param {"localStorage" | "sessionStorage"} store
 * @param {string} key
 */
function read(store, key) {
  try {
    return JSON.parse(window[store].getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {"localStorage" | "sessionStorage"} store
 * @param {string} key
 * @param {object} value
 */
function write(store, key, value) {
  try {
    // A value that does not fit must not leave an older one behind.
    window[store].removeItem(key);
    window[store].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** @param {(files: IDBObjectStore) => IDBRequest} use */
async function inFiles(use) {
  try {
    const opening = indexedDB.open(FILES);
    opening.onupgradeneeded = () => opening.result.createObjectStore(FILES);
    const database = await resultOf(opening);
    const request = use(database.transaction(FILES, "readwrite").objectStore(FILES));
    database.close();
    return await resultOf(request);
  } catch {
    return undefined;
  }
}

/** @param {IDBRequest} request */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
