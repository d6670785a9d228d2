// The button that times every formula in this browser.
import { h } from "../core/dom.js";
import { remember } from "../core/keep.js";
import { inWorker } from "../core/work.js";

const BROWSER = "browser";

export function timer({ store, t, signal }) {
  const { fields } = store;
  const progress = h("progress", { hidden: true, "aria-label": t("timer.start") });
  const note = h("p.flags", { role: "status" });

  async function run() {
    button.disabled = true;
    progress.hidden = false;
    progress.value = 0;
    const domain = {
      re: [fields.re_min.default, fields.re_max.default],
      ed: [fields.ed_min.default, fields.ed_max.default],
    };
    try {
      const job = { job: "catalogue", ids: fields.times.ids, domain, constant: fields.constant.default };
      const found = await inWorker(job, (done) => (progress.value = done), signal);
      const times = found.map((three) => three.map((ns) => ns.toPrecision(4)).join(":")).join(",");
      remember("times", times);
      store.set({ times, cost: BROWSER });
    } catch {
      note.textContent = t("timer.failed");
    }
    button.disabled = false;
    progress.hidden = true;
  }
  const button = h("button", { id: "time-here", onclick: run }, t("timer.start"));
  store.watch(
    ["cost", "times"],
    ({ cost, times }) => (note.textContent = cost === BROWSER && !times ? t("timer.needed") : ""),
  );
  return h("div.group", {}, button, progress, note);
}
