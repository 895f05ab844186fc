// The engine of the static site, in a worker. This file takes the place of the page's own backend.js.

/** @type {Place} */
export const PLACE = "browser";

const worker = new Worker("worker.js", { type: "module" });
/** @type {((answer: Failure) => void)[]} The worker answers in the order that it was asked. */
const waiting = [];
/** @type {Work | null} */
let loading = { name: "starting" };
/** @type {Parameters<WatchLoading>[0]} */
let onLoading = () => {};
let hasFailed = false;

worker.onmessage = ({ data }) => {
  if (typeof data === "string") return waiting.shift()?.(JSON.parse(data));
  if (data.failed) return fail();
  loading = data.loading;
  onLoading(loading);
};
worker.onerror = fail;

// It is missing where the page did not come over TLS, and in some private windows. The page then works online.
navigator.serviceWorker?.register("offline.js").catch(() => {});

/** @type {Send} */
export function send(job) {
  if (hasFailed) return Promise.resolve({ stopped: true });
  worker.postMessage(JSON.stringify(job));
  return new Promise((resolve) => waiting.push(resolve));
}

/** @type {WatchLoading} */
export function watchLoading(listener) {
  onLoading = listener;
  listener(loading);
}

function fail() {
  hasFailed = true;
  loading = null;
  onLoading(null);
  for (const resolve of waiting.splice(0)) resolve({ stopped: true });
}
