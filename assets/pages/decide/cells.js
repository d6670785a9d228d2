// The browser's side of components/decide/grid.py: a typed or pasted cell becomes a step at once, so that
// neither a reload nor a lost server can take it.
import { h } from "../../core/dom.js";

/** @typedef {{rowData: object[], rowCount: number, startRow: number, number: number}} Rows */

const GRID = "grid";
const [WAIT_MS, MOST_WAITS] = [25, 200];

/** @type {Promise<unknown> | undefined} */
let loading;

/** @param {string} src */
export const loadGrid = (src) =>
  (loading ??= new Promise((onload, fail) => {
    const onerror = () => fail((loading = undefined));
    document.head.append(h("script", { src, onload, onerror }));
  }));

/** AG Grid's own interface, while there is a grid. */
export function gridApi() {
  try {
    const api = window.dash_ag_grid.getApi(GRID);
    return api.isDestroyed() ? undefined : api;
  } catch {
    return undefined;
  }
}

/** Ends once the grid in `place` has all the rows that it asked for, or is taking too long. */
export async function rowsShown(/** @type {HTMLElement} */ place) {
  const hasRows = () => !place.inert && blockStates().length && blockStates().every((x) => x === "loaded");
  for (let waited = 0; waited < MOST_WAITS && place.closest("details")?.open && !hasRows(); waited++) {
    await new Promise((next) => setTimeout(next, WAIT_MS));
  }
}

const blockStates = () => Object.values(gridApi()?.getCacheBlockState() ?? {}).map((x) => x.pageStatus);

/** The line of the cell that has the grid's focus, and its column: -1 if it is none of the list's. */
export function focusedCell() {
  const cell = gridApi()?.getFocusedCell();
  const row = cell && gridApi().getDisplayedRowAtIndex(cell.rowIndex)?.data;
  return row && { line: row.line, column: columnOf(cell.column) };
}

/** @param {{getColId(): string}} column */
const columnOf = (column) => Number(/^c(\d+)$/.exec(column.getColId())?.[1] ?? -1);

/**
 * @param {{root: HTMLElement, signal: AbortSignal}} page
 * @param {(change: {do: string, line: number, column: number, value: string}) => void} change
 * @param {() => void} followFocus
 * @param {(number: number) => boolean} isLatest Whether rows with that number are for the present work.
 * @returns {(rows: Rows) => void} Takes the server's answer to the grid's request.
 */
export function followCells({ root, signal }, change, followFocus, isLatest) {
  window.dashAgGridFunctions = {
    followFocus,
    releaseRows,
    /**
     * The grid would open the next cell and select its text twice, the second time over a quick typist's.
     * @param {{event: KeyboardEvent, editing: boolean, api: any}} press
     */
    endEditOnTab({ event, editing, api }) {
      if (editing && event.key === "Tab") api.stopEditing();
      return false;
    },
    /** @param {{data: Record<string, any>, column: any, oldValue?: string, newValue?: string}} cell */
    typeInCell({ data, column, oldValue, newValue }) {
      const value = newValue ?? "";
      if (value === (oldValue ?? "")) return false;
      data[column.getColId()] = value;
      change({ do: "type", line: data.line, column: columnOf(column), value });
      return true;
    },
  };

  // AG Grid's own pasting is a paid feature. A cell that is not being edited gets its paste at the document.
  /** @param {ClipboardEvent} event */
  const paste = (event) => {
    const [value, cell] = [event.clipboardData?.getData("text/plain"), focusedCell()];
    const { activeElement } = document;
    if (!value || !cell || !activeElement?.closest(`[data-source=pipes] #${GRID} .ag-cell`)) return;
    if (activeElement.matches("input") && !/[\t\n]/.test(value)) return;
    event.preventDefault();
    gridApi().stopEditing(true);
    change({ do: "paste", line: cell.line, column: Math.max(cell.column, 0), value });
  };
  document.addEventListener("paste", paste, { signal });

  addEventListener("pagehide", () => gridApi()?.stopEditing(), { signal });
  // The grid asks for no other rows until it hears what became of the last.
  root.addEventListener("lost", () => takeRequest()?.failCallback(), { signal });

  /** @type {Rows | undefined} */
  let waiting;
  /** New rows would wipe what is being typed, and outdated ones what has just been. */
  function releaseRows() {
    if (!waiting || gridApi()?.getEditingCells().length) return;
    const [{ rowData, rowCount, startRow, number }, asked] = [waiting, takeRequest()];
    waiting = undefined;
    if (isLatest(number) && asked?.startRow === startRow) return asked.successCallback(rowData, rowCount);
    asked?.failCallback();
    if (root.dataset.stale !== "verdict") gridApi()?.refreshInfiniteCache(); // otherwise once that has come
  }
  return (rows) => {
    waiting = rows;
    releaseRows();
  };
}

const taken = new WeakSet();

/** The grid's open request for rows, if it has one. The caller must answer it. */
function takeRequest() {
  const request = gridApi() && window.dash_component_api.getLayout(GRID)?.props.getRowsRequest;
  if (!request || taken.has(request)) return undefined;
  taken.add(request);
  return request;
}
