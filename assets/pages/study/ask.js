// Drives dashboard/study_routes.py, step by step, until it has an answer.
import { post } from "../../core/server.js";

const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [250, 2000];

/** `report` gets the fraction done. It gives up, with no answer, once the answer is not `wanted()`. */
export async function askStudy({ data, t }, asked, report, wanted) {
  const route = `study?${new URLSearchParams({ study: data.id, lang: t.lang, ...asked })}`;
  let [furthest, wait] = [0, FIRST_WAIT_MS];
  for (;;) {
    const answer = await post(route, undefined, t);
    if (!wanted()) return undefined;
    if (!("done" in answer)) return answer;
    report((furthest = Math.max(furthest, answer.done))); // another worker may be behind this one
    if (!answer.wait) continue;
    // Someone else's request is doing the work; a class must not crowd it.
    await new Promise((next) => setTimeout(next, wait * (0.5 + Math.random())));
    wait = Math.min(1.5 * wait, LONGEST_WAIT_MS);
  }
}
