"""The results of every pipe, as CSV and as a workbook."""

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from pipefriction.checking.csv_text import guarded
from pipefriction.reports.checking import basis, sentences
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.checking.record import command_line
from pipefriction.version import __version__

if TYPE_CHECKING:
    import pandas as pd

Cell: TypeAlias = str | float | None
Rows: TypeAlias = Iterator[Sequence[Cell]]  # the first holds the titles

# The columns of `Check.to_frame` that are written as they are: each one's title, and its kind of unit.
_PIPE_NUMBERS = {
    "Re": ("symbol.re", None),
    "eD": ("symbol.ed", None),
    "f_colebrook": ("decision.column.exact", None),
    "f_method": ("decision.column.by_method", None),
    "diameter_m": ("decide.quantity.diameter", "bore"),
    "length_m": ("decide.quantity.length", "length"),
    "flow_m3s": ("decide.quantity.flow", "flow"),
    "velocity_m_s": ("decide.quantity.velocity", "velocity"),
    "roughness_m": ("decide.quantity.roughness", "bore"),
    "head_loss_m": ("decision.column.loss", "length"),
    "head_loss_error_m": ("decision.column.loss_error", "length"),
}


def _pipe_table(fmt: CheckFormatter) -> "pd.DataFrame":
    """`Check.to_frame` in the reader's language and units."""
    import pandas as pd

    t, pipes = fmt.t, fmt.check.to_frame(keep_bad_values=True).reset_index()
    judged_as = pipes["within_tolerance"].map({True: "within", False: "over_tolerance"})
    results = judged_as.where(judged_as.notna(), pipes["status"].astype("str"))
    columns = {
        t("decision.column.pipe"): pipes["id"],
        t("decision.column.row"): pipes["line"],
        t("decision.column.result"): results.map(
            {each: t(f"decision.status.{each}") for each in results.unique()}
        ),
        t("axis.error"): 100 * pipes["error"],
    }
    for name, (title, quantity) in _PIPE_NUMBERS.items():
        if quantity:
            unit = fmt.quantities.unit(quantity)
            columns[f"{t(title)} ({unit.symbol})"] = pipes[name] / unit.size
        else:
            columns[t(title)] = pipes[name]
    columns[t("decision.column.cause")] = pd.Series(map(fmt.cause, pipes.index), dtype=pipes["id"].dtype)
    return pd.DataFrame(columns, copy=False)


def _equation_table(fmt: CheckFormatter) -> "pd.DataFrame":
    """`Check.ranking_frame` in the reader's language."""
    import pandas as pd

    t, ranking = fmt.t, fmt.check.ranking_frame().reset_index()
    holds = [
        t("decision.yes" if passes else "decision.no") + f" {t('value.pole')}" * has_pole
        for passes, has_pole in zip(ranking["passes"], ranking["has_pole"], strict=True)
    ]
    return pd.DataFrame(
        {
            "id": ranking["id"],
            t("field.method"): ranking["id"].map(fmt.name),
            f"{t('column.worst')} (%)": 100 * ranking["worst_error"],
            f"{t('column.mean')} (%)": 100 * ranking["mean_error"],
            t("decision.column.over"): ranking["over_tolerance"],
            t("axis.t_plain"): ranking["relative_cost"],
            t("decision.column.passes"): holds,
        }
    )


def _rows(table: "pd.DataFrame") -> Rows:
    yield list(table.columns)
    yield from table.itertuples(index=False, name=None)


def _summary_rows(fmt: CheckFormatter) -> Rows:
    yield "PipeFriction", __version__
    said = [sentences.verdict(fmt), sentences.cheapest(fmt), *sentences.cautions(fmt), sentences.matters(fmt)]
    if stakes := fmt.check.stakes:
        said += [*sentences.stakes_details(fmt, stakes), sentences.stakes_basis(fmt, stakes)]
    yield from (("", sentence) for sentence in said if sentence)
    yield from basis.inputs(fmt)
    yield from (("", sentence) for sentence in basis.assumptions(fmt))
    yield fmt.t("decide.part.repeat"), command_line(fmt)


def results_csv(fmt: CheckFormatter) -> bytes:
    """A row for each pipe; for an envelope, for each equation. With a decimal comma go semicolons."""
    table = _pipe_table(fmt) if fmt.pipes is not None else _equation_table(fmt)
    for title, texts in table.select_dtypes(exclude="number").items():
        table[title] = texts.astype(object).map(guarded).astype(texts.dtype)
    decimal = fmt.t.decimal
    text = table.replace([np.inf, -np.inf], np.nan).to_csv(
        index=False,
        sep=";" if decimal == "," else ",",
        decimal=decimal,
        float_format="%.15g",
        lineterminator="\r\n",
    )
    return text.encode("utf-8-sig", "replace")


def results_xlsx(fmt: CheckFormatter) -> bytes:
    """Written row by row: `DataFrame.to_excel` would hold every cell in memory, and run text as formulas."""
    from xlsxwriter import Workbook

    sheets = {"pipes": _rows(_pipe_table(fmt))} if fmt.pipes is not None else {}
    sheets |= {"equations": _rows(_equation_table(fmt)), "summary": _summary_rows(fmt)}
    file = io.BytesIO()
    with TemporaryDirectory() as folder, Workbook(file, {"constant_memory": True, "tmpdir": folder}) as book:
        bold, wrapped = (
            book.add_format({"bold": True, "text_wrap": True}),
            book.add_format({"text_wrap": True}),
        )
        for name, rows in sheets.items():
            sheet = book.add_worksheet(fmt.t(f"decision.sheet.{name}"))
            sheet.set_column(0, 0, 26)
            sheet.set_column(1, 1, {"pipes": 8, "equations": 44, "summary": 110}[name], wrapped)
            sheet.set_column(2, 16, 17)
            sheet.set_row(0, None, bold)
            sheet.freeze_panes(1, 1)
            last = _fill(sheet, rows)
            if name != "summary":
                sheet.autofilter(0, 0, *last)
    return file.getvalue()


def _fill(sheet: Any, rows: Iterable[Sequence[Cell]]) -> tuple[int, int]:
    """Text is written as text, whatever it looks like. Gives the last row and column."""
    i = j = 0
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            if not isinstance(cell, str):
                if cell is not None and math.isfinite(cell):
                    sheet.write_number(i, j, cell)
            elif cell.startswith("<r>"):  # older XlsxWriters would take it for their own markup
                sheet.write_rich_string(i, j, *cell[:2], cell[2:1000].encode(errors="replace").decode())
            elif cell:
                sheet.write_string(i, j, cell.encode(errors="replace").decode())
    return i, j
