// The engine behind `eojeol serve`. The static site has its own file of this name.

/** @type {Place} */
export const PLACE = "server";

/** @type {Send} */
export async function send(job) {
  try {
    const response = await fetch("job", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(job),
      keepalive: job.job === "close",
      // Under the page's own policy, some browsers would call the origin "null".
      referrerPolicy: "same-origin",
    });
    return response.ok ? await response.json() : { fault: `HTTP ${response.status}` };
  } catch {
    return { stopped: true };
  }
}

/** @type {WatchLoading} */
export function watchLoading(listener) {
  listener(null);
}
