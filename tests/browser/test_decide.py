import hashlib
import shlex
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from tests.inputs.books import xlsx
from tests.programs import require_epanet

PASTE = """(element, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def upload(user, name, content):
    user["#decide-file"].set_input_files({"name": name, "mimeType": "text/plain", "buffer": content})


def saved(user, button):
    with user.page.expect_download() as started:
        user[button].click()
    return started.value.suggested_filename, Path(started.value.path()).read_bytes()


def cell(user, row, column):
    return user[f'#grid [data-cell="{row},{column}"]']


def test_a_team_opens_mends_and_files_its_list(visit, command, tmp_path, monkeypatch):
    user = visit("/decide?method=swamee_jain_1976&tol=1")
    user.shows(".sentence", "3 of the 21 pipes")
    user.shows("#opener", "keeps nothing")
    assert user["figure figcaption"].count() == 4
    assert not [url for url in user.requests if "plotly.js" in url]

    link = parse_qs(urlsplit(user["#figure-map a"].get_attribute("href")).query)
    assert (link["methods"], link["tol"], link["re_min"], link["re_max"]) == (
        ["all"],
        ["1"],
        ["5000"],
        ["1e6"],
    )

    upload(user, "plan.pdf", b"%PDF-1.7")
    user.shows("#trouble", "“plan.pdf” was not opened")
    user.shows(".sentence", "3 of the 21 pipes")

    rows = [
        ["Trecho", "DI (mm)", "Vazão", "Material"],
        ["<b>x</b>", 96.825, 30, "PEAD"],
        ["B", 150, "n/d", "Aço"],
    ]
    upload(user, "rede.xlsx", xlsx(Capa=[], Rede=rows))
    user.shows("#trouble", "In which unit is the column “Vazão”")
    expect(user["#save-html"]).to_be_disabled()
    user.choose("unit-flow", "m³/h").shows(".sentence", "Undecided")
    user.shows("#part-apart", "Flow “n/d”: not a number")
    user["#figure-map .mark[data-tip]"].hover()
    user.shows("#tooltip", "<b>x</b>: ")

    cell(user, 2, 2).fill("72")
    cell(user, 2, 2).press("Enter")
    user.shows(".sentence", "Pass")
    cell(user, 3, 0).focus()
    cell(user, 3, 0).evaluate(PASTE, "=1+1\t25\t0,36\tGalvanizado\r\nD\t50\t0\tPVC\r\n")
    user.shows(".sentence", "in “=1+1” (line 4)")
    user.shows("[data-count=still]", "1 still")
    user.click("#grid-undo").shows(".sentence", "Pass")

    user.click("#decide-sample").shows(".sentence", "3 of the 21 pipes")
    user.click("#decide-back").shows(".sentence", "2 of 2")

    user.page.reload()
    user.ready().shows(".sentence", "2 of 2")
    name, content = saved(user, "#save-input")
    record = saved(user, "#save-html")[1]
    assert (name, hashlib.sha256(content).hexdigest().encode() in record) == ("rede-edited.csv", True)
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_bytes(content)
    status, *_ = command(*shlex.split(user.text("#command"))[1:], "--record", "r.html", "--csv", "r.csv")
    assert (status, (tmp_path / "r.html").read_bytes()) == (0, record)
    assert (tmp_path / "r.csv").read_bytes() == saved(user, "#save-csv")[1]

    lines = (f"P{i}\t{50 + i % 400}\t1.5\t0.05" for i in range(25_000))
    user["#decide-paste"].evaluate(PASTE, "Pipe\tD (mm)\tV (m/s)\tk (mm)\n" + "\n".join(lines))
    user.shows("[data-count=total]", "25 000")
    cell(user, 1, 2).press("Control+ArrowDown")
    user.page.keyboard.press("ArrowUp")
    user.page.keyboard.type("0")
    expect(cell(user, 25_000, 0)).to_have_value("P24999")
    user.shows("[data-count=still]", "1 still")
    assert user["main *"].count() < 10_000


def test_a_network_and_an_envelope_in_portuguese(visit):
    require_epanet()
    user = visit("/decide?source=network&lang=pt&method=swamee_jain_1976&tol=1")
    assert user["#figure-network .link[data-tip]"].count() == 38
    hazen = b"[JUNCTIONS]\nJ 0 10\n[RESERVOIRS]\nR 1\n[PIPES]\nP R J 900 100 130\n[OPTIONS]\nUnits LPS\n"
    upload(user, "hw.inp", hazen)
    user.shows("#trouble", "usa Hazen-Williams")
    expect(user["#figure-network"]).to_be_visible()
    user["#trouble button"].first.click()
    expect(user["#select-material"]).to_be_focused()
    user.choose("material", "cast_iron").shows(".sentence", "Aprovada")
    user.shows(".cautions", "Negative pressures")
    user.click("#source-envelope").shows("#part-stakes", "No pior ponto")
    user.type("d_min", "900")
    user.shows("#trouble", "faixa")
    user.click("#source-ranges").choose("method", "serghides_1984_short").shows(".sentence", "tem um polo")
    assert user.link()["source"] == "ranges"
