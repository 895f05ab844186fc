// Asks the engine, with the writer's preferences, and tells them when that fails.

import { PLACE, send } from "./backend.js";
import { notify } from "./notices.js";
import { preferences } from "./storage.js";
import { say } from "./strings.js";

/**
 * @template {keyof Jobs} Name
 * @param {Name} job
 * @param {Jobs[Name]["request"]} request
 * @param {(problem: string) => void} complain Takes what the writer can mend.
 * @returns {Promise<Jobs[Name]["answer"] | null>}
 */
export async function ask(job, request, complain = (problem) => notify("request", problem)) {
  const answer = await send({ job, ...preferences, ...request });
  notify("connection", answer.stopped ? say(`${PLACE}Stopped`) : "", { lasting: true });
  if (answer.fault) notify("request", say("fault", { name: answer.fault }));
  if (answer.error) complain(answer.error);
  return answer.stopped || answer.fault || answer.error ? null : answer;
}
