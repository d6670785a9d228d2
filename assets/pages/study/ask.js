// Drives dashboard/api/studies.py, step by step, until it has an answer.
import { post } from "../../core/server.js";

/** `report` gets the fraction done. It gives up, with no answer, once the answer is not `wanted()`. */
export async function askStudy({ data, t }, asked, report, wanted) {
  const route = `study?${new URLSearchParams({ study: data.id, lang: t.lang, ...asked })}`;
  let furthest = 0;
  for (;;) {
    const answer = await post(route, undefined, t);
    if (!wanted()) return undefined;
    if (!("done" in answer)) return answer;
    report((furthest = Math.max(furthest, answer.done))); // another worker may be behind this one
    if (answer.wait) await new Promise((next) => setTimeout(next, 1000 * answer.wait));
  }
}
