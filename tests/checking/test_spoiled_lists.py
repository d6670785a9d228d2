"""A clean list, spoiled in one way, never gives another Pass without saying why."""

import io

import numpy as np
import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

import pipefriction as pf
from pipefriction.reports.checking import accounting
from pipefriction.reports.documents import check_formatter

METHOD, TOLERANCE = "swamee_jain_1976", 0.03  # wide, so that a misreading would pass too

# By quantity: the title, its unit, and the cells.
WATER = {
    "id": ("Pipe", "", ["A", "B", "C", "D"]),
    "diameter": ("Inside diameter", "mm", [200, 102.3, 96.8, 52.5]),
    "length": ("Length", "m", [1250, 830, 410, 95]),
    "flow": ("Flow", "L/s", [40, 12, 9.5, 2.5]),
    "material": ("Material", "", ["Steel", "Steel", "PVC", "PVC"]),
    "roughness": ("Roughness", "mm", [0.5, 0.25, 0.25, 0.1]),
    "temperature": ("Temperature", "°C", [80, 80, 60, 45]),
}
OIL = {name: WATER[name] for name in ("id", "diameter", "length", "material")} | {
    "mass_flow": ("Mass flow", "kg/s", [40, 12, 9.5, 2.5]),
    "density": ("Density", "kg/m3", [850, 850, 820, 800]),
    "viscosity": ("Viscosity", "cP", [4.2, 4.2, 2.5, 1.6]),
}
MIXED = {name: WATER[name] for name in ("id", "diameter", "length", "flow", "roughness")} | {
    "fluid": ("Fluid", "", ["Air", "Air", "Seawater", "Water"])
}
# From each unit to others: the factor and the offset, from their definitions.
CONVERSIONS = {
    "mm": {"in": (1 / 25.4, 0), "m": (1e-3, 0), "cm": (0.1, 0), "Zoll": (1 / 25.4, 0)},
    "m": {"ft": (1 / 0.3048, 0), "km": (1e-3, 0), "chains": (1 / 20.1168, 0)},
    "L/s": {"m³/h": (3.6, 0), "gpm": (60 / 3.785411784, 0), "ML/d": (0.0864, 0), "pints/s": (1.75975, 0)},
    "°C": {"°F": (1.8, 32), "K": (1, 273.15), "Réaumur": (0.8, 0)},
    "kg/s": {"t/h": (3.6, 0), "lb/h": (3600 / 0.45359237, 0)},
    "kg/m3": {"g/cm³": (1e-3, 0), "lb/ft3": (0.3048**3 / 0.45359237, 0)},
    "cP": {"Pa·s": (1e-3, 0), "mPa s": (1, 0), "reyn": (1 / 6894757, 0)},
}
TITLES = st.sampled_from(["Xyz", "Wert", "Valeur 2", "Величина", "数值", "COL_7"]) | st.text(
    "bjqwxz", min_size=4, max_size=9
)
NAMES = [
    "#2",
    "# 2",
    "Total",
    "Max",
    "Média",
    "Sum",
    "// 3",
    "%A",
    "Pump 9",
    "Note: old main",
    "=A1",
    "1.500",
    "Pipe",
    "-",
]


def spoil(data, columns):
    """The rows, the cells to merge, and the quantity and the pipe that were spoiled."""
    rows = [[f"{title} ({unit})" if unit else title for title, unit, _ in columns.values()]]
    rows += map(list, zip(*(cells for *_, cells in columns.values()), strict=True))
    way = data.draw(
        st.sampled_from(["title", "title and unit", "unit", "blank", "merge", "error", "name", "total"])
    )
    quantity, row = data.draw(st.sampled_from(list(columns))), data.draw(st.integers(1, 4))
    at, (title, unit, cells) = list(columns).index(quantity), columns[quantity]
    if way.startswith("title"):
        rows[0][at] = data.draw(TITLES) + (f" ({unit})" if unit and way == "title" else "")
    elif way == "unit" and unit:
        other, (factor, offset) = data.draw(st.sampled_from(list(CONVERSIONS[unit].items())))
        rows[0][at] = f"{title} ({other})"
        for line, value in enumerate(cells, 1):
            rows[line][at] = value * factor + offset
    elif way in ("blank", "error"):
        rows[row][at] = None if way == "blank" else data.draw(st.sampled_from(["#N/A", "#REF!", "#DIV/0!"]))
    elif way == "merge" and row > 1 and rows[row][at] == rows[row - 1][at]:
        return rows, (row, at), None
    elif way == "name":
        rows[row][0] = data.draw(st.sampled_from(NAMES))
    elif way == "total":
        summary, is_whole = data.draw(st.sampled_from([sum, np.mean])), data.draw(st.booleans())
        figures = [
            float(summary(cells)) if unit and (is_whole or name == "length") else None
            for name, (_, unit, cells) in columns.items()
        ]
        rows.append([data.draw(st.sampled_from(["Total", "Gesamt", "Rede toda", None])), *figures[1:]])
    return rows, None, row - 1 if way == "blank" else None


def saved(rows, merged, as_workbook):
    if not (as_workbook or merged):
        return "\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in rows).encode()
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
        if str(row[0]).startswith("="):
            book.active.cell(book.active.max_row, 1).data_type = "s"
    if merged:
        row, column = merged
        book.active.merge_cells(
            start_row=row, end_row=row + 1, start_column=column + 1, end_column=column + 1
        )
    book.save(file)
    return file.getvalue()


def checked(data):
    return pf.check(pf.read_pipes(data), METHOD, TOLERANCE)


def is_same(found, clean, names):
    frames = [each.to_frame()[names].to_numpy() for each in (found, clean)]
    return frames[0].shape == frames[1].shape and np.allclose(*frames, rtol=1e-9, atol=0)


@settings(max_examples=500)
@given(st.data(), st.sampled_from([WATER, OIL, MIXED]), st.booleans())
def test_a_spoiled_list_gives_the_clean_result_or_a_question_or_names_the_cause(data, columns, as_workbook):
    rows, merged, blanked = spoil(data, columns)
    header = [f"{title} ({unit})" if unit else title for title, unit, _ in columns.values()]
    clean = checked(
        saved([header, *zip(*(cells for *_, cells in columns.values()), strict=True)], None, False)
    )
    assert (clean.verdict, clean.counts["judged"]) == ("pass", 4)
    try:
        found = checked(saved(rows, merged, as_workbook))
    except pf.InputError:
        if merged or blanked is not None:  # one cell is no reason to refuse the list
            raise
        return
    if found.verdict == "undecided":
        assert found.subject.problems or found.open_to_doubt.size
        return
    assert found.verdict == "pass"
    said = dict(accounting.accounts(check_formatter(found, "en", "si")))
    if blanked is not None and not is_same(found, clean, ["Re", "eD", "length_m"]):
        # The file holds nothing for that cell, so a default may stand in, under the pipe's name.
        assert f"“{found.subject.ids[blanked]}”" in said["Assumed"]
        return
    assert is_same(found, clean, ["Re", "eD", "error"])
    if not is_same(found, clean, ["length_m"]):  # which the verdict does not rest on
        assert "length of 100" in said["Assumed"]
        assert "Unknown columns" in said["Left out"]
