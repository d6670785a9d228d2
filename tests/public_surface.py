"""Every name that users may have kept. `python -m tests.public_surface` adds the new ones to the record."""

import dataclasses
import importlib
import inspect
import io
import json
from contextlib import chdir, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import dash
import typer

import pipefriction as pf
from pipefriction import cli, plot
from pipefriction.dashboard.shell import app
from pipefriction.dashboard.state.fields import KINDS, State
from pipefriction.dashboard.state.kinds import Choice, Number, Several, Whole
from tests.support import DATA

RECORD = DATA / "public_surface.txt"
JSON_LINES = (
    "friction --re 1e5 --ed 1e-4 --method chen_1979",
    "list",
    "rank --grid 4 --tolerance 1",
    "map --tolerance 1 --grid 4 --methods chen_1979",
    "switch --tolerance 5 --methods haaland_1983 --cost muzzo",
    "bench --points 2 --repeats 1 --cost python --no-save",
    "solve diameter --length 100 --flow 0.02 --roughness 1e-4 --head-loss 2",
    "exercises --sheet 7 --variants 1 --problems 1",
    "check pipes.csv --method chen_1979 --tolerance 1",
    "check --method serghides_1984_short --tolerance 1 --re 4000 1e8 --ed 1e-6 0.05",
    "reproduce pimenta-a",
)

# The module paths that the docs have named, with what each is documented to hold.
MODULES = {
    "measurements": "Measurements OREGON_SOURCE deviations oregon_measurements read_measurements",
    "fluid_properties": "FLUIDS Fluid FluidProperties fluid_properties",
    "pipe_sizes": "SCHEDULES PipeSize Schedule pipe_sizes",
    "materials": "MATERIALS Material find_material",
    "exports": "LANGUAGES export_code",
    "correlations.own": "own_correlation",
    "cli": "main",
    "plot": "moody pareto surface zones",
    "dashboard.shell": "app server",
}


def _modules():
    for path, names in MODULES.items():
        module = importlib.import_module(f"pipefriction.{path}")
        yield f"module {module.__name__}"
        yield from (f"module {module.__name__}:{name}" for name in names.split() if hasattr(module, name))


def _signature(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        is_plain = isinstance(each.default, str | int | float | None)
        default = "" if each.default is each.empty else f"={each.default!r}" if is_plain else "=…"
        yield f"python {name}({'*' if each.kind is each.KEYWORD_ONLY else place}: {each.name}{default})"


def _python():
    for name in plot.__all__:
        yield from _signature(f"plot.{name}", getattr(plot, name))
    for name in pf.__all__:
        thing = getattr(pf, name)
        yield f"python {name}"
        if inspect.isfunction(thing):
            yield from _signature(name, thing)
        elif inspect.isclass(thing) and not issubclass(thing, BaseException):
            fields = (
                [each.name for each in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
            )
            for member in {*fields, *vars(thing)}:
                if not member.startswith("_"):
                    yield f"python {name}.{member}"
                    if inspect.isfunction(method := getattr(thing, member, None)):
                        yield from _signature(f"{name}.{member}", method)


def _flags():
    for name, command in typer.main.get_command(cli.app).commands.items():
        yield f"command {name}"
        for each in command.params:
            if each.param_type_name == "option":
                yield from (f"command {name} {flag}" for flag in (*each.opts, *each.secondary_opts))


def _keys(data, path):
    """Where ids are the keys, one `*` stands for them all."""
    if isinstance(data, list):
        for each in data:
            yield from _keys(each, f"{path}[]")
    elif isinstance(data, dict):
        for key, value in data.items():
            inner = f"{path}.{'*' if key in pf.CORRELATIONS else key}"
            yield inner
            yield from _keys(value, inner)


def _json():
    with TemporaryDirectory() as folder, chdir(folder):
        Path("pipes.csv").write_bytes(pf.sample_file("pipes"))
        for line in JSON_LINES:
            with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()), suppress(SystemExit):
                cli.main([*line.split(), "--json"])
            yield from _keys(json.loads(out.getvalue()), f"json {line.split()[0]} ")


def _links():
    for field in dataclasses.fields(State):
        kind = KINDS.get(field.name)
        yield f"link {field.name}, by default {json.dumps(field.default)}"
        if isinstance(kind, Choice | Several) and not set(kind.options) >= set(pf.CORRELATIONS):
            yield from (f"link {field.name}={option}" for option in kind.options)
        if isinstance(kind, Number | Whole):
            yield f"link {field.name} from {kind.low:g} to {kind.high:g}"


def surface():
    pages = (page["path_template"] or page["path"] for page in dash.page_registry.values())
    rules = (each.rule for each in app.server.url_map.iter_rules())
    return {
        *_modules(),
        *_python(),
        *_flags(),
        *_json(),
        *_links(),
        *(f"correlation {id}" for id in pf.CORRELATIONS),
        *(f"route {path}" for path in pages),
        *(
            f"route {rule}"
            for rule in rules
            if not rule.startswith(("/_", "/api/", "/assets", "/static", "/<"))
        ),
    }


def recorded():
    return set(RECORD.read_text("utf-8").splitlines()) if RECORD.exists() else set()


if __name__ == "__main__":
    RECORD.write_text("".join(f"{line}\n" for line in sorted(recorded() | surface())), "utf-8")
