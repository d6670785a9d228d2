"""The results of every pipe, as CSV and as a workbook."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

import numpy as np

from pipefriction.checking import PipeList
from pipefriction.checking.csv_text import guarded
from pipefriction.checking.verdict import JUDGED, STATUSES
from pipefriction.inputs.validation import Array
from pipefriction.physics.darcy_weisbach import head_loss
from pipefriction.reports.checking import basis, sentences
from pipefriction.reports.checking.formatter import CheckFormatter
from pipefriction.reports.checking.record import command_line
from pipefriction.version import __version__

Cell: TypeAlias = str | float | None
Rows: TypeAlias = Iterator[Sequence[Cell]]  # the first holds the titles


def _pipe_rows(fmt: CheckFormatter, pipes: PipeList) -> Rows:
    check, t = fmt.check, fmt.t

    def column(key: str, values: Array, quantity: str | None = None) -> tuple[str, list[float]]:
        unit = fmt.quantities.unit(quantity) if quantity else None
        return (
            (f"{t(key)} ({unit.symbol})", (values / unit.size).tolist())
            if unit
            else (t(key), values.tolist())
        )

    with np.errstate(all="ignore"):  # an impossible pipe may hold any number
        head = np.abs(head_loss(check.reference, pipes.length, pipes.diameter, pipes.velocity))
        numbers = [
            column("axis.error", 100 * check.error),
            column("symbol.re", check.Re),
            column("symbol.ed", check.eD),
            column("decision.column.exact", check.reference),
            column("decision.column.by_method", check.reference * (1 + check.error)),
            column("decide.quantity.diameter", pipes.diameter, "bore"),
            column("decide.quantity.length", pipes.length, "length"),
            column("decide.quantity.flow", pipes.flow, "flow"),
            column("decide.quantity.velocity", pipes.velocity, "velocity"),
            column("decide.quantity.roughness", pipes.roughness, "bore"),
            column("decision.column.loss", head, "length"),
            column("decision.column.loss_error", head * check.error, "length"),
        ]
    words = [t(f"decision.status.{name}") for name in (*STATUSES, "within", "over_tolerance")]
    judged_as = len(STATUSES) + ~(np.abs(check.error) <= check.rules.tolerance)
    results = [words[i] for i in np.where(check.status == JUDGED, judged_as, check.status).tolist()]
    titles = t("decision.column.pipe"), t("decision.column.row"), t("decision.column.result")
    yield *titles, *(title for title, _ in numbers), t("decision.column.cause")
    causes = map(fmt.cause, range(len(pipes)))
    yield from zip(pipes.ids, pipes.lines, results, *(values for _, values in numbers), causes, strict=True)


def _equation_rows(fmt: CheckFormatter) -> Rows:
    t = fmt.t
    errors = (f"{t(key)} (%)" for key in ("column.worst", "column.mean"))
    yield (
        "id",
        t("field.method"),
        *errors,
        *map(t, ("decision.column.over", "axis.t_plain", "decision.column.passes")),
    )
    for each in fmt.check.ranking:
        passes = t("decision.yes" if each.passes else "decision.no") + f" {t('value.pole')}" * each.has_pole
        yield (
            each.id,
            fmt.name(each.id),
            100 * each.worst,
            100 * each.mean,
            each.over,
            fmt.check.rules.relative_cost(each.id),
            passes,
        )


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
    decimal = fmt.t.decimal

    def written(cell: Cell) -> str:
        if isinstance(cell, str):
            return guarded(cell)
        return f"{cell:.15g}".replace(".", decimal) if cell is not None and math.isfinite(cell) else ""

    file = io.StringIO()
    rows = _pipe_rows(fmt, fmt.pipes) if fmt.pipes is not None else _equation_rows(fmt)
    csv.writer(file, delimiter=";" if decimal == "," else ",").writerows(map(written, row) for row in rows)
    return file.getvalue().encode("utf-8-sig", "replace")


def results_xlsx(fmt: CheckFormatter) -> bytes:
    from xlsxwriter import Workbook

    sheets = {"pipes": _pipe_rows(fmt, fmt.pipes)} if fmt.pipes is not None else {}
    sheets |= {"equations": _equation_rows(fmt), "summary": _summary_rows(fmt)}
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
