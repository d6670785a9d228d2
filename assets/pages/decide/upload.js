// The reader's file, their answers about it, and their edits. All of it lives in this tab alone.
import { bytesToText, recall, remember, textToBytes } from "../../core/keep.js";

const LARGEST_STORED = 1_500_000; // bytes; a larger file outlives a change of page, but not a reload
const FORMULA = /^\s*(?:[=@]|[+-](?![\d.,]*(?:e[+-]?\d+)?$))/i;
const MOST_UNDONE = 100;

/** With no `bytes` it stands for the sample, which the server has. */
export class Upload {
  version = 0;
  rows = null; // of text cells, the header first
  #undone = [];
  #isEdited = false;
  #readAs; // the sheet or language that `rows` came from

  constructor(name, bytes, choices = { column: {}, column_unit: {}, decimal: "", sheet: "" }) {
    Object.assign(this, { name, bytes, choices });
  }

  get isSample() {
    return !this.bytes && !this.#isEdited;
  }

  get canUndo() {
    return this.#undone.length > 0;
  }

  #reading = (t) => (this.isSample ? t.lang : this.choices.sheet);

  wantsCells(t) {
    return !this.#isEdited && (!this.rows || this.#readAs !== this.#reading(t));
  }

  setCells({ rows, lines, separator }, name, t) {
    if (this.#isEdited) return;
    const usual = t.decimal === "," ? ";" : ",";
    Object.assign(this, {
      rows,
      lines,
      readName: name,
      separator: /^[,;\t]$/.test(separator) ? separator : usual,
    });
    this.#readAs = this.#reading(t);
  }

  /** The line of the file that a row stands on; 0 if it is not known. */
  lineOf(row) {
    return this.#isEdited ? row + 1 : (this.lines[row] ?? 0);
  }

  /** From here on the file is the grid, as CSV under a new name: the record's hash must be that of what was checked. */
  edit(change, t, { isNewStep = true } = {}) {
    if (!this.#isEdited) {
      const mark = `-${t("decide.edited")}`;
      this.name = `${this.readName.replace(/\.\w+$/, "").replace(mark, "")}${mark}.csv`;
      this.choices.sheet = "";
      this.#isEdited = true;
    }
    if (isNewStep) this.#undone = [...this.#undone.slice(1 - MOST_UNDONE), this.rows];
    this.rows = [...this.rows]; // a change replaces rows, and never alters one
    change(this.rows);
    this.#changed();
  }

  undo() {
    this.rows = this.#undone.pop() ?? this.rows;
    this.#changed();
  }

  #changed() {
    this.bytes = null;
    this.version += 1;
  }

  body() {
    if (this.#isEdited) this.bytes ??= new TextEncoder().encode(toText(this.rows, this.separator));
    if (Object.values(kept).includes(this)) store(this);
    return this.bytes;
  }

  query() {
    const { decimal, sheet, ...byQuantity } = this.choices;
    return new URLSearchParams([
      this.isSample ? ["sample", "1"] : ["name", this.name],
      ...Object.entries({ decimal, sheet }).filter(([, value]) => value),
      ...Object.entries(byQuantity).flatMap(([flag, answers]) =>
        Object.entries(answers).map((answer) => [flag, answer.join("=")]),
      ),
    ]).toString();
  }
}

function toText(rows, separator) {
  const cell = (typed = "") => {
    const text = typed.replace(/\s*[\r\n]\s*/g, " ").replace(FORMULA, "'$&"); // a row a line, and never a formula
    return text.includes(separator) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `\ufeff${Array.from(rows, (row = []) => Array.from(row, cell).join(separator)).join("\r\n")}\r\n`;
}

/** Cells as a spreadsheet copies them: tabs and line ends part them, except inside quotes. */
export function splitCells(text) {
  const rows = [[]];
  const whole = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  for (const [, quoted, bare, end] of `${whole}\n`.matchAll(
    /(?:"((?:[^"]|"")*)"(?=[\t\n])|([^\t\n]*))([\t\n])/gy,
  )) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

const [kept, replaced] = [{}, {}];

function store(upload) {
  const { name, bytes, choices } = upload;
  const kind = Object.keys(kept).find((each) => kept[each] === upload);
  const text = bytes?.length <= LARGEST_STORED && bytesToText(bytes);
  remember(`decide-${kind}`, text ? { name, text, choices } : null);
}

/** The upload of a `source`; null for an envelope, which has none. */
export function keptUpload(source) {
  if (source !== "pipes" && source !== "network") return null;
  if (!kept[source]) {
    const { name, text, choices } = recall(`decide-${source}`) ?? {};
    kept[source] = new Upload(name, text && textToBytes(text), choices);
  }
  return kept[source];
}

/** The reader's own upload that the present one took the place of, so that no edits are lost by a slip. */
export const replacedUpload = (source) => replaced[source];

export function keepUpload(source, upload) {
  if (!keptUpload(source).isSample) replaced[source] = kept[source];
  if (replaced[source] === upload) delete replaced[source];
  kept[source] = upload;
  store(upload);
}
