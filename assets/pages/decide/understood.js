// What was understood of a pipe list, with the means to correct it, above the list itself.
import { decimalMarks, labelled, optionsOf } from "../../controls/parts.js";
import { byId, h, replace, setText } from "../../core/dom.js";
import { Grid } from "./grid.js";

const NO_COLUMN = "none";
const LONGEST_TITLE = 40;

/** Returns `show(answer, upload)`. `refresh` asks the server again. */
export function understood(page, refresh) {
  const { t, data } = page;
  const panel = byId("understood");
  const [summary, choices] = [h("summary"), h("div.meanings")];
  const grid = new Grid(page, refresh);
  replace(panel, summary, h("div.group", {}, choices, grid.element));

  function list(id, label, options, value, choose, isAsked) {
    const select = h(
      "select",
      {
        id: `select-${id}`,
        "aria-label": label,
        "aria-invalid": isAsked && "true",
        onchange: () => {
          choose(select.value);
          refresh();
        },
      },
      isAsked && h("option", { value: "?", disabled: true }, t("decide.choose")),
      optionsOf(options),
    );
    select.value = isAsked ? "?" : value;
    return select;
  }
  /** The label is for the first of the lists. */
  function inARow(label, first, second) {
    const element = labelled(label, first);
    element.append(h("div.row", {}, first, second));
    return element;
  }

  function meaning(quantity, { table, asked = [] }, { choices: mine }, titles) {
    const name = t(`decide.quantity.${quantity}`);
    const asks = (...codes) => asked.some(([code, about]) => codes.includes(code) && about === quantity);
    const column = table.columns[quantity];
    const chooseColumn = (value) => {
      for (const other in mine.column)
        if (mine.column[other] === value && value !== NO_COLUMN) delete mine.column[other];
      mine.column[quantity] = value;
      delete mine.column_unit[quantity];
    };
    const chooseUnit = (unit) =>
      unit ? (mine.column_unit[quantity] = unit) : delete mine.column_unit[quantity];
    const units = data.units[quantity].map((unit) => [unit, unit]);
    return inARow(
      name,
      list(
        `column-${quantity}`,
        name,
        [[NO_COLUMN, t("decide.not_used")], ...titles.map((title, i) => [i + 1, title])],
        column ? column.index + 1 : NO_COLUMN,
        chooseColumn,
        asks("needs_column", "which_column"),
      ),
      column &&
        units.length > 0 &&
        list(
          `unit-${quantity}`,
          t("decide.unit_of", { name }),
          column.unit || asks("needs_unit") ? units : [["", t("decide.in_cells")], ...units],
          column.unit ?? "",
          chooseUnit,
          asks("needs_unit"),
        ),
    );
  }

  function ofTheFile({ table, asked = [] }, upload) {
    const decimal = list(
      "decimal",
      t("measured.setting_decimal"),
      decimalMarks(t),
      upload.choices.decimal,
      (mark) => (upload.choices.decimal = mark),
      asked.some(([code]) => code === "ambiguous"),
    );
    const chooseSheet = (sheet) => Object.assign(upload.choices, { sheet, column: {}, column_unit: {} });
    const sheets = table.sheets.map((sheet) => [sheet, sheet]);
    return [
      labelled(t("measured.setting_decimal"), decimal),
      sheets.length > 1 &&
        labelled(t("decide.sheet"), list("sheet", t("decide.sheet"), sheets, table.sheet, chooseSheet)),
    ];
  }

  return (answer, upload) => {
    const { table } = answer;
    panel.hidden = !upload?.rows;
    if (panel.hidden) return;
    if (!table) return grid.show(upload); // an edit left nothing to read; the cells stay, to be mended
    const name = upload.isSample ? t("decide.is_sample", { name: answer.name }) : answer.name;
    setText(summary, t("decide.understood", { name, rows: t.count(table.rows) }));
    const titles = table.titles.map(
      (title, i) => title.slice(0, LONGEST_TITLE) || t("decide.column", { number: i + 1 }),
    );
    const focused = choices.contains(document.activeElement) && document.activeElement.id;
    replace(
      choices,
      Object.keys(data.units).map((quantity) => meaning(quantity, answer, upload, titles)),
      ofTheFile(answer, upload),
    );
    byId(focused)?.focus();
    if (choices.querySelector("[aria-invalid]")) panel.open = true;
    return grid.show(upload, table, answer.marks);
  };
}
