// A study's table: published and computed values in pairs, a verdict on each row, and its note beneath it.
import { toast } from "../../controls/actions.js";
import { iconButton } from "../../controls/icons.js";
import { explained } from "../../controls/tooltip.js";
import { h, replace } from "../../core/dom.js";
import { downloadCsv } from "../../core/files.js";
import { equationLink } from "../../core/navigation.js";
import { askStudy } from "./ask.js";

const MARKS = { agrees: "✓", timing: "–" };

/** Returns `show(section, against)`. */
export function tableSection(page, element) {
  const { t, data, signal } = page;
  return ({ id, title, lead, caption, tally, size, table }, against) => {
    async function save() {
      const answer = await askStudy(
        page,
        { against, table: id },
        () => {},
        () => !signal.aborted,
      );
      if (answer?.rows) downloadCsv(`${data.id}-${id}-${against}`, answer.rows, t);
      else if (answer) toast(answer.error);
    }
    const box = h("div.table", { tabindex: 0, role: "group", "aria-label": title, "data-size": size });
    const fill = () => box.firstChild ?? replace(box, build(page, table));
    const hint = h("p.note", { hidden: true }, t("supplement.sideways"));
    new ResizeObserver(() => (hint.hidden = box.scrollWidth <= box.clientWidth)).observe(box);
    const body = [box, hint, table.notes.map((note) => h("p.note", {}, tagged(note)))];
    const button = iconButton("download", t("download.csv"), save, `save-${id}`);
    const sentence = h("p.caption", {}, tally && h("b", {}, `${tally}. `), caption);
    if (size !== "folded") {
      fill();
      return replace(
        element,
        h("div.heading", {}, h("h2", {}, title), button),
        lead && h("p.note", {}, lead),
        body,
        sentence,
      );
    }
    const open = element.querySelector("details")?.open;
    element.classList.add("folded");
    if (open) fill();
    const foot = h("div.heading", {}, sentence, button);
    return replace(element, h("details", { open, ontoggle: fill }, h("summary", {}, title), body, foot));
  };
}

/** A note is written as `tag: text`. */
function tagged(note) {
  const [, tag, first, rest] = /^(.*?): (.)(.*)$/s.exec(note);
  return [h("span.badge", {}, tag), " ", first.toUpperCase(), rest];
}

function build(page, { columns, rows }) {
  const { t } = page;
  const [named, judged] = ["name", "verdict"].map((key) => rows.some((row) => row[key]));
  const paired = columns.some(({ sides }) => sides.includes("published"));
  const styles = columns.flatMap(({ sides, text }) =>
    sides.map((side, i) => [side, text && "text", !i && "first"].filter(Boolean).join(" ")),
  );
  const corner = (style, words) =>
    h(`th.text.${style}`, { scope: "col", rowspan: paired ? 2 : 1 }, h("span.unseen", {}, words));
  const titles = columns.map(({ title, tip, sides, text }) =>
    h(
      "th.first",
      { scope: "col", colspan: sides.length, "data-align": text ? "start" : sides.length > 1 && "centre" },
      tip ? explained(title, tip) : title,
    ),
  );
  const sides = columns
    .flatMap((column) => column.sides)
    .map((side, i) => h("th", { scope: "col", class: styles[i] }, t(`supplement.${side}`)));

  const line = ({ id, cells, differing = [], verdict, note, ...row }) => [
    h(
      "tr",
      { "data-id": id, "data-verdict": verdict },
      named && h("th.text.subject", { scope: "row" }, subject(page, id, row)),
      judged &&
        h(
          "td.text.verdict",
          {},
          h("span", { "aria-hidden": "true" }, MARKS[verdict] ?? "≠"),
          h("span.words", {}, ` ${t(`supplement.verdicts.${verdict}`)}`),
        ),
      cells.map((text, i) =>
        h("td", { class: styles[i] }, differing.includes(i) ? h("mark", {}, text) : text),
      ),
    ),
    note && h("tr.remark", {}, h("td.text", { colspan: cells.length + 2 }, h("p", {}, tagged(note)))),
  ];
  return h(
    "table",
    {},
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        named && corner("subject", t("supplement.subject")),
        judged && corner("verdict", t("supplement.verdict")),
        titles,
      ),
      paired && h("tr.sides", {}, sides),
    ),
    h("tbody", {}, rows.map(line)),
  );
}

function subject(page, id, { name, is_equation: isEquation, label, place, moved }) {
  const { t } = page;
  const count = Math.abs(moved);
  const move = t(moved > 0 ? "supplement.up" : "supplement.down", { count });
  return h(
    "div",
    {},
    place && h("span.place", { title: t("supplement.place") }, place),
    h(
      "span",
      {},
      isEquation ? equationLink(page, id, name) : name,
      label && [" ", h("span.label", {}, label)],
      moved && [
        " ",
        h("span.moved", { role: "img", "aria-label": move, title: move }, `${moved > 0 ? "▲" : "▼"}${count}`),
      ],
    ),
  );
}
