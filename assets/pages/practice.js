// A student's problems, marked as they are answered.
import { textBox } from "../controls/parts.js";
import { byId, h, replace, setText } from "../core/dom.js";
import { recall, remember } from "../core/keep.js";
import { post, serverUrl } from "../core/server.js";
import { wholeBox } from "./exercises/boxes.js";

const OTHER_MARK = { ".": ",", ",": "." }; // an answer outlives a change of language

export function start(page) {
  const { store, t, server } = page;
  const code = textBox("practice", t("field.practice"), {
    value: store.state.practice,
    maxlength: store.fields.practice.most,
    onchange: ({ target }) =>
      target.value.trim() ? store.set({ practice: target.value.trim() }) : code.complain(t("solve.missing")),
  });
  const variant = wholeBox(page, "variant");
  const box = variant.querySelector("input");
  // A phone's number pad may have no Enter key.
  const onclick = () => box.dispatchEvent(new Event("change", { bubbles: true }));
  box.after(h("button", { id: "open-variant", onclick }, t("practice.open")));
  const body = h("div.group");
  replace(
    byId("practice"),
    h("div.identity", {}, h("div.counted", {}, code.label, code.input, code.message), variant),
    body,
  );
  server.follow(
    async (results) => {
      code.complain(results.refusal ?? "");
      if (results.refusal) replace(body);
      else if (!results.variant) replace(body, h("p.prompt", {}, t("practice.choose_variant")));
      else await showProblems(page, body, results);
    },
  );
}

function showProblems(page, body, { code, variant, units, instructions, problems }) {
  const { store, t } = page;
  const memory = `practice-${code}-${variant}`;
  const answers = recall(memory) ?? {};
  const score = h("p.score", { id: "score", role: "status" });
  const count = () => {
    const right = body.querySelectorAll(".verdict.right").length;
    setText(score, t("practice.score", { right, count: problems.length }));
  };
  const items = problems.map((problem, i) =>
    problemItem(t, problem, i + 1, {
      route: `mark?practice=${code}&variant=${variant}&problem=${i + 1}&lang=${t.lang}`,
      kept: answers[i],
      keep: (answer) => {
        remember(memory, Object.assign(answers, { [i]: { ...answer, decimal: t.decimal } }));
        count();
      },
    }),
  );
  const list = h(
    "ol.exercises",
    {},
    items.map(({ element }) => element),
  );
  const href = `${serverUrl("")}?${store.link(["lang", "theme", "units"], { units })}`;
  const diagram = h("a", { id: "practice-moody", href, target: "_blank" }, t("practice.diagram"));
  replace(body, h("p", {}, instructions, " ", diagram), list, score, h("p.note", {}, t("practice.private")));
  count();
  return Promise.all(items.map(({ resume }) => resume()));
}

function problemItem(t, { statement, unit }, problem, { route, kept, keep }) {
  const { input, message, complain, label } = textBox(`answer-${problem}`, t("practice.your_answer"), {
    value: kept?.text.replace(/[.,]/g, (mark) => (kept.decimal === t.decimal ? mark : OTHER_MARK[mark])),
    inputmode: "decimal",
    maxlength: 60,
    "aria-label": t("practice.answer_to", { problem }),
  });
  const verdict = h("p.verdict", { id: `verdict-${problem}`, role: "status" });
  const solution = h("details", { hidden: true }, h("summary", {}, t("practice.solution")), h("div"));
  const say = (words, style = "") =>
    Object.assign(verdict, { textContent: words, className: `verdict ${style}` });

  async function check() {
    const text = input.value;
    const { error, correct, words, working } = await post(route, text, t);
    if (text !== input.value) return;
    complain(error ?? "");
    say(words ?? "", error ? "" : correct ? "right" : "wrong");
    if (working) {
      solution.lastChild.innerHTML = working; // the server's own numbers and phrases
      solution.hidden = false;
    }
    keep({ text, isChecked: !error });
  }
  input.addEventListener("input", () => {
    say("");
    complain("");
    keep({ text: input.value });
  });
  const onsubmit = (event) => {
    event.preventDefault();
    check();
  };
  const button = h("button.primary", { id: `check-${problem}` }, t("practice.check"));
  const form = h("form.row", { onsubmit }, label, input, h("span", {}, unit), button);
  const element = h("li", {}, h("p", {}, statement), form, message, verdict, solution);
  return { element, resume: () => kept?.isChecked && check() };
}
