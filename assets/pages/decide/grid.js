// The editable list. Only the rows in view exist as elements, so its length costs nothing.
import { h, replace, setText } from "../../core/dom.js";
import { clamp } from "../../core/maths.js";
import { splitCells } from "./upload.js";

const ROW_REM = 1.9;
const ROWS_IN_VIEW = 10;
const SPARE_ROWS = 4;
const PAUSE_MS = 700; // of typing, before the server is asked
const JUDGED = 0;
const MOVES = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Enter: [1, 0],
  PageUp: [-ROWS_IN_VIEW, 0],
  PageDown: [ROWS_IN_VIEW, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export class Grid {
  #lines = new Map(); // elements, by row
  #active = [0, 0];
  #typingIn = null;
  #width = 0;
  #timer;

  constructor({ t, data, signal }, changed) {
    Object.assign(this, { t, statuses: data.statuses, changed });
    this.head = h("div.cells.titles", { role: "row", "aria-rowindex": 1 });
    this.body = h("div.rows", { role: "rowgroup" });
    this.scroller = h(
      "div.sheet",
      { id: "grid", role: "grid", "aria-label": t("decide.grid"), onscroll: () => this.#fill() },
      this.head,
      this.body,
    );
    this.scroller.style.setProperty("--row", `${ROW_REM}rem`);
    this.scroller.style.setProperty("--in-view", ROWS_IN_VIEW);
    this.body.addEventListener("focusin", ({ target }) => this.#activate(target));
    this.body.addEventListener("input", ({ target }) => this.#type(target));
    this.body.addEventListener("change", () => changed());
    this.body.addEventListener("keydown", (event) => this.#move(event));
    this.body.addEventListener("paste", (event) => this.#paste(event));
    signal.addEventListener("abort", () => clearTimeout(this.#timer));
    const remove = () => this.#edit((rows) => rows.splice(this.#active[0], 1));
    const undo = () => {
      this.upload.undo();
      this.#redraw();
      changed();
    };
    this.undo = h("button.chip", { id: "grid-undo", onclick: undo }, t("decide.undo"));
    this.remove = h(
      "button.chip",
      { id: "grid-delete", disabled: true, onclick: remove },
      t("decide.delete_row"),
    );
    this.element = h(
      "div.group",
      {},
      this.scroller,
      h("div.row.wraps", {}, this.remove, this.undo, h("p.note", {}, t("decide.grid_note"))),
    );
  }

  /** `marks` are the results, by line of the file. */
  show(upload, table = this.table, marks = null) {
    if (upload !== this.upload) {
      this.#active = [0, 0];
      this.remove.disabled = true;
      this.scroller.scrollTo(0, 0);
    }
    Object.assign(this, { upload, table, marks, places: new Map(marks?.lines.map((line, i) => [line, i])) });
    this.#redraw();
  }

  #redraw() {
    const { t, upload, table } = this;
    const width = upload.rows.reduce((widest, row) => Math.max(widest, row?.length ?? 0), 1);
    if (width !== this.#width) {
      this.#lines.clear();
      replace(this.body);
    }
    this.#width = width;
    this.#active = [Math.min(this.#active[0], upload.rows.length), Math.min(this.#active[1], width - 1)];
    this.titles = Array.from({ length: width }, (_, i) => {
      const [quantity, column] =
        Object.entries(table?.columns ?? {}).find(([, { index }]) => index === i) ?? [];
      if (!quantity) return t("decide.column", { number: i + 1 });
      return t(`decide.quantity.${quantity}`) + (column.unit ? `, ${column.unit}` : "");
    });
    const titles = [t("column.line"), ...this.titles, t("readout.error")];
    replace(
      this.head,
      titles.map((title) => h("div", { role: "columnheader" }, title)),
    );
    this.scroller.style.setProperty("--columns", width);
    this.scroller.ariaRowCount = upload.rows.length + 2;
    this.body.style.height = `${(upload.rows.length + 1) * ROW_REM}rem`;
    this.undo.disabled = !upload.canUndo;
    this.#fill(true);
  }

  #fill(afresh = false) {
    const height = ROW_REM * Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    const top = Math.floor(this.scroller.scrollTop / height);
    const wanted = new Set([this.#active[0]]); // it holds the keyboard's place, wherever it is
    const last = Math.min(top + ROWS_IN_VIEW + SPARE_ROWS, this.upload.rows.length);
    for (let row = Math.max(top - SPARE_ROWS, 0); row <= last; row++) wanted.add(row);
    for (const [row, line] of this.#lines) {
      if (wanted.has(row)) continue;
      this.#lines.delete(row);
      line.remove();
    }
    for (const row of wanted) {
      if (!this.#lines.has(row)) this.#write(row, this.#newLine(row));
      else if (afresh) this.#write(row, this.#lines.get(row));
    }
  }

  #newLine(row) {
    const cell = (column) =>
      h(
        "div",
        { role: "gridcell" },
        h("input", { type: "text", autocomplete: "off", spellcheck: "false", "data-cell": [row, column] }),
      );
    const line = h(
      "div.cells",
      { role: "row", "aria-rowindex": row + 2 },
      h("div", { role: "rowheader" }),
      this.titles.map((_, column) => cell(column)),
      h("div", { role: "gridcell" }),
    );
    line.style.top = `${row * ROW_REM}rem`;
    const next = Math.min(...[...this.#lines.keys()].filter((other) => other > row));
    this.#lines.set(row, this.body.insertBefore(line, this.#lines.get(next) ?? null));
    return line;
  }

  #write(row, line) {
    const { t, upload, marks } = this;
    const number = row < upload.rows.length ? upload.lineOf(row) : 0;
    setText(line.firstChild, String(number || (row < upload.rows.length ? "–" : "+")));
    line.querySelectorAll("input").forEach((input, column) => {
      const value = upload.rows[row]?.[column] ?? "";
      if (input.value !== value) input.value = value;
      input.ariaLabel = t("decide.cell", { row: number || row + 1, column: this.titles[column] });
      input.tabIndex = row === this.#active[0] && column === this.#active[1] ? 0 : -1;
    });
    const place = this.places.get(number);
    const [status, error, cause] = [marks?.status[place], marks?.error[place], marks?.causes[place]];
    const words = status === JUDGED ? t.error(error ?? NaN) : (this.statuses[status] ?? "");
    setText(line.lastChild, words);
    if (cause) line.lastChild.dataset.tip = cause;
    else delete line.lastChild.dataset.tip;
    line.classList.toggle("faulty", Boolean(cause));
    line.classList.toggle("failing", status === JUDGED && !(Math.abs(error ?? NaN) <= marks.tolerance));
  }

  #activate(input) {
    this.#active = input.dataset.cell.split(",").map(Number);
    this.#typingIn = null;
    this.remove.disabled = false;
    for (const each of this.body.querySelectorAll("input")) each.tabIndex = each === input ? 0 : -1;
  }

  #put(rows, block) {
    const [top, left] = this.#active;
    block.forEach((cells, i) => {
      const old = rows[top + i] ?? [];
      const length = Math.max(old.length, left + cells.length);
      rows[top + i] = Array.from({ length }, (_, column) => cells[column - left] ?? old[column] ?? "");
    });
  }

  #edit(change, { isTyping = false, isNewStep = true } = {}) {
    const renumbers = !isTyping || this.upload.version === 0;
    this.upload.edit(change, this.t, { isNewStep });
    if (renumbers) this.places = new Map(); // the results would stand beside the wrong rows
    this.#redraw();
    clearTimeout(this.#timer);
    if (isTyping) this.#timer = setTimeout(this.changed, PAUSE_MS);
    else this.changed();
  }

  #type(input) {
    const isNewStep = this.#typingIn !== input;
    this.#typingIn = input;
    this.#edit((rows) => this.#put(rows, [[input.value]]), { isTyping: true, isNewStep });
  }

  #paste(event) {
    const text = event.clipboardData.getData("text/plain");
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    this.#edit((rows) => this.#put(rows, splitCells(text)));
  }

  #move(event) {
    const { key, target } = event;
    const [down, across] = MOVES[key] ?? [];
    const { selectionStart: start, selectionEnd: end, value } = target;
    const leaves = (start === 0 && end === value.length) || (across < 0 ? end === 0 : start === value.length);
    if (down === undefined || (across && (!leaves || event.shiftKey))) return;
    event.preventDefault();
    const far = event.ctrlKey || event.metaKey ? Infinity : 1;
    this.#active = [
      clamp(this.#active[0] + (down && down * far), 0, this.upload.rows.length),
      clamp(this.#active[1] + (across && across * far), 0, this.#width - 1),
    ];
    this.#fill();
    const next = this.body.querySelector(`[data-cell="${this.#active}"]`);
    next.focus({ preventScroll: true });
    next.select();
    next.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.changed();
  }
}
