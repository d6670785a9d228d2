// Measured points on the diagram: the Oregon set, and the reader's own.
import { Table } from "../../controls/table.js";
import { byId, h, replace } from "../../core/dom.js";
import { downloadCsv } from "../../core/files.js";
import { inConvention } from "../../core/friction.js";
import { Refusal, checkBounds, parseNumber } from "../../core/parse.js";
import { recall, remember } from "../../core/keep.js";
import { post } from "../../core/server.js";

const ROWS_SHOWN = 500;

let kept = {
  text: "",
  file: null,
  ed: "0",
  f: "darcy",
  decimal: "",
  plotted: false,
  ...recall("measurements"),
};
const keep = (changes) => remember("measurements", (kept = { ...kept, ...changes }));

const encode = (bytes) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
const decode = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

/** Fills the section and calls `plot` with the sets to draw. Returns the function that takes the Oregon set. */
export function measurements(page, plot) {
  const { store, t, data, signal } = page;
  const sets = { oregon: null, own: null };
  const [oregonNote, report] = [h("p.note", { id: "oregon-findings" }), h("div", { id: "measured-report" })];
  const message = h("p.message", { id: "message-measured", role: "alert" });
  const replot = () => plot([store.state.oregon && sets.oregon, sets.own].filter(Boolean));
  let latest = 0;

  /** A refusal leaves the points on show, and what was typed, as they were. */
  async function read(file = kept.file) {
    const turn = ++latest;
    try {
      const ed = checkBounds(parseNumber(kept.ed, t.decimal), store.fields.ed);
      const query = new URLSearchParams({
        ed,
        f: kept.f,
        decimal: kept.decimal,
        lang: t.lang,
        laminar: store.state.laminar,
        constant: store.state.constant,
      });
      const answer = await post(`measurements?${query}`, file ? decode(file.bytes) : kept.text, t);
      if (turn !== latest || signal.aborted) return;
      message.textContent = answer.error ?? "";
      if (answer.code === "ambiguous") keep({ file }); // so that choosing the decimal mark reads it again
      if (answer.error) return;
      keep({ file, plotted: true });
      sets.own = { name: "own", ...answer };
      showReport();
      replot();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      message.textContent = `${t("symbol.ed")}: ${t.refusal(error)}`;
    }
  }

  async function upload({ target }) {
    const [chosen] = target.files;
    if (!chosen) return;
    if (chosen.size > data.largest_file)
      message.textContent = t("file.file_too_large", { limit: data.largest_file / 2 ** 20 });
    else await read({ name: chosen.name, bytes: encode(new Uint8Array(await chosen.arrayBuffer())) });
    target.value = "";
  }

  function clear() {
    latest += 1;
    keep({ file: null, plotted: false });
    sets.own = null;
    message.textContent = "";
    showReport();
    replot();
  }

  function showReport() {
    const { own } = sets;
    if (!own) return replace(report);
    const columns = [
      [t("column.line"), (i) => own.lines[i], 9],
      [t("symbol.re"), (i) => own.re[i], 4],
      [t("symbol.ed"), (i) => own.ed[i], 3],
      [
        `${t("symbol.f")} (${t(`factor.${store.state.factor}`)})`,
        (i) => inConvention(own.f[i], store.state),
        4,
      ],
      [`${t("column.deviation")} (%)`, (i) => 100 * (own.deviation[i] ?? NaN), 3],
    ];
    const rows = own.re.map((_, i) => ({ i }));
    const table = new Table(
      page,
      t("measured.own"),
      columns.map(([title, value, digits]) => ({ title, cell: ({ i }) => t.number(value(i), digits) })),
    );
    table.show(rows.slice(0, ROWS_SHOWN));
    const save = () =>
      downloadCsv(
        "measurements",
        [columns.map(([title]) => title), ...rows.map(({ i }) => columns.map(([, value]) => value(i)))],
        t,
      );
    return replace(
      report,
      h("p", { role: "status" }, h("b", {}, own.findings)),
      h("p.note", {}, kept.file && `${kept.file.name}: `, own.understood),
      own.problems.length > 0 &&
        h(
          "ul.problems",
          {},
          own.problems.map((text) => h("li", {}, text)),
        ),
      table.element,
      rows.length > ROWS_SHOWN && h("p.note", {}, t("measured.first_rows", { count: ROWS_SHOWN })),
      h(
        "div.row",
        {},
        h("button", { onclick: save }, t("download.csv")),
        h("button", { id: "measured-clear", onclick: clear }, t("measured.clear")),
      ),
    );
  }

  const setting = (name, control) => {
    control.id = `measured-${name}`;
    control.value = kept[name];
    control.addEventListener("change", () => {
      keep({ [name]: control.value });
      if (kept.file || kept.text) read();
    });
    return h("div.list", {}, h("label", { for: control.id }, t(`measured.setting_${name}`)), control);
  };
  const choices = (options) =>
    h(
      "select",
      {},
      options.map(([value, key]) => h("option", { value }, t(key))),
    );
  const text = h(
    "textarea",
    {
      id: "measured-text",
      rows: 5,
      spellcheck: "false",
      placeholder: t("measured.example"),
      oninput: () => keep({ text: text.value }),
    },
    kept.text,
  );
  const file = h("input", {
    id: "measured-file",
    type: "file",
    hidden: true,
    accept: ".csv,.tsv,.txt,.dat,.xlsx,.xls,.ods",
    onchange: upload,
  });
  const oregon = h(
    "button",
    { id: "show-oregon", onclick: () => store.set({ oregon: !store.state.oregon }) },
    t("field.oregon"),
  );
  replace(
    byId("measurements"),
    h(
      "div.columns",
      {},
      h(
        "div.group",
        {},
        h("p", {}, t("measured.oregon_lead")),
        oregonNote,
        h("p.note", {}, t("measured.credit", { source: data.oregon_source })),
        h("div.row", {}, oregon),
      ),
      h(
        "div.group",
        {},
        h("div.list", {}, h("label", { for: text.id }, t("measured.paste")), text),
        h(
          "div.row.wraps",
          {},
          setting("ed", h("input", { type: "text" })),
          setting(
            "f",
            choices([
              ["darcy", "factor.darcy"],
              ["fanning", "factor.fanning"],
            ]),
          ),
          setting(
            "decimal",
            choices([
              ["", "measured.detect"],
              [".", "measured.point"],
              [",", "measured.comma"],
            ]),
          ),
        ),
        h(
          "div.row",
          {},
          h("button.primary", { id: "measured-plot", onclick: () => read(null) }, t("measured.plot")),
          h("button", { onclick: () => file.click() }, t("measured.upload")),
          file,
        ),
        message,
        h("p.note", {}, t("measured.private")),
      ),
    ),
    report,
  );
  store.watch(["oregon"], (state) => {
    oregon.ariaPressed = String(state.oregon);
    replot();
  });
  store.watch(["factor"], showReport);
  store.watch(["laminar", "constant"], () => kept.plotted && read());
  return (found) => {
    sets.oregon = { name: "oregon", ...found };
    oregonNote.textContent = found.findings;
    if (store.state.oregon) replot();
  };
}
