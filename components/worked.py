"""A solved pipe as a textbook sets it out. The page, the command and the exercises' key all print this."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from pipefriction.colebrook import VISCOUS_CONSTANT
from pipefriction.components import maths
from pipefriction.components.maths import Maths, log10, root
from pipefriction.components.measures import Measures
from pipefriction.components.working import DIGITS, Step, Table, Terms, Working
from pipefriction.correlations import Correlation
from pipefriction.formula import to_mathml
from pipefriction.formula.tree import Name, Node, Number
from pipefriction.solving import PipeSolution, StandardPipe, hand_iteration, pump_duty
from pipefriction.solving.substitution import FIRST_F, Pass, needs_iteration
from pipefriction.units import Unit

NAMES = {"head_loss": "h", "flow": "Q", "diameter": "D", "roughness": "eps"}


@dataclass(frozen=True)
class Pump:
    density: float
    lift: float
    efficiency: float


@dataclass(frozen=True)
class Worked:
    solution: PipeSolution
    steps: Sequence[Step]
    passes: Sequence[Pass]
    answer: str

    @property
    def path(self) -> list[tuple[float, float]]:
        """Re and f on the Moody diagram: at each Re, from the f assumed to the f found."""
        stairs = [(row.Re, f) for row in self.passes for f in (row.assumed_f, row.f)]
        return [*stairs, (self.solution.Re, self.solution.f)] if self.solution.friction else []


def worked_solution(
    solution: PipeSolution,
    measures: Measures,
    *,
    units: Mapping[str, Unit] | None = None,
    standard: StandardPipe | None = None,
    pump: Pump | None = None,
) -> Worked:
    """`units` holds, by the names of `SYMBOLS`, those that the problem was set in."""
    w, passes, unknown = Working(measures, units or {}), hand_iteration(solution), solution.problem.unknown
    _given(w, solution)
    if solution.regime == "still":
        w.step("still")
        w.add(w.t("flag.still"))
    else:
        _WAYS[unknown](w, solution, passes)
        if standard:
            _standard_size(w, standard)
        if pump:
            _pump(w, solution, pump)
    name = NAMES[unknown]
    answer = f"{getattr(w.symbols, name).text}\u00a0=\u00a0{measures.in_unit(solution.answer, w.unit(name))}"
    return Worked(solution, w.steps, passes, answer)


def _given(w: Working, solution: PipeSolution) -> None:
    problem = solution.problem
    w.step("given", is_list=True)
    w.given("L", problem.length)
    for unknown in "diameter", "roughness", "flow", "head_loss":
        if unknown != problem.unknown:
            w.given(NAMES[unknown], abs(getattr(solution, unknown)))
    w.given("nu", problem.nu)
    if problem.minor_k:
        w.given("K", problem.minor_k)
    w.add((w.symbols.g, w.numbers.g))
    if solution.flow < 0:
        w.say("reversed")


def _for_head_loss(w: Working, solution: PipeSolution, passes: Sequence[Pass]) -> None:
    w.step("velocity")
    _velocity_and_Re(w, solution)
    _regime(w, solution)
    w.step("friction")
    if solution.is_by_laminar_law:
        _laminar_f(w, solution)
    elif solution.problem.correlation:
        _turbulent_f(w, solution, solution.roughness / solution.diameter, solution.f)
    else:
        w.find("eD", lambda x: x.eps / x.D, solution.roughness / solution.diameter)
        w.say("colebrook_substitution", f=w.t.number(FIRST_F))
        _colebrook(w, solution)
        _table(w, solution, passes)
    w.step("loss")
    _losses(w, solution)


def _for_flow(w: Working, solution: PipeSolution, passes: Sequence[Pass]) -> None:
    has_K, V = bool(solution.problem.minor_k), abs(solution.velocity)

    def velocity(x: Terms) -> Maths:
        return root(x(2) * x.g * x.h / _resistance(x, has_K))

    if solution.is_by_laminar_law:
        w.step("try_laminar")
        w.say("laminar_flow")
        if has_K:
            b = 32 * solution.problem.nu * solution.problem.length / solution.diameter**2
            w.find("b", lambda x: x(32) * x.nu * x.L / x.D ** x(2), b)
            w.find("V", lambda x: x(2) * x.g * x.h / (x.b + root(x.b ** x(2) + x(2) * x.K * x.g * x.h)), V)
        else:
            w.find("V", lambda x: x.g * x.h * x.D ** x(2) / (x(32) * x.nu * x.L), V)
        _reynolds(w, solution.Re)
        _regime(w, solution)
        _laminar_f(w, solution)
        w.step("flow")
    else:
        if passes:
            w.step("first_pass")
            w.say("assume_flow", f=w.t.number(FIRST_F))
            w.note(f=FIRST_F)
            w.find("V", velocity, passes[0].velocity)
            _reynolds(w, passes[0].Re)
            _turbulent_f(w, solution, passes[0].eD, passes[0].f)
        _repeat(w, solution, passes)
        w.step("flow")
        w.find("V", velocity, V)
    w.find("Q", lambda x: x.pi * x.D ** x(2) * x.V / x(4), abs(solution.flow), convert=True)
    _check(w, solution)


def _for_diameter(w: Working, solution: PipeSolution, passes: Sequence[Pass]) -> None:
    has_K = bool(solution.problem.minor_k)

    def fifth_power(x: Terms, with_K: bool) -> Maths:
        resisting = x.f * x.L + x.K * x.D if with_K else x.f * x.L
        return x(8) * x.Q ** x(2) * resisting / (x.pi ** x(2) * x.g * x.h)

    def laminar(x: Terms) -> Maths:
        viscous = x(128) * x.nu * x.L * x.Q / (x.pi * x.g * x.h)
        fittings = x(8) * x.K * x.Q ** x(2) / (x.pi ** x(2) * x.g * x.h) if has_K else None
        return (viscous + fittings if fittings else viscous) ** maths.one_over(4)

    if solution.is_by_laminar_law:
        w.step("try_laminar")
        w.say("laminar_diameter")
        w.find("D", laminar, solution.diameter, convert=True)
        _velocity_and_Re(w, solution)
        _regime(w, solution)
        _laminar_f(w, solution)
    else:
        if passes:
            w.step("first_pass")
            w.say("assume_diameter_fittings" if has_K else "assume_diameter", f=w.t.number(FIRST_F))
            if has_K:
                w.add((w.symbols.D ** w.symbols(5), fifth_power(w.symbols, True)))
            w.note(f=FIRST_F)
            w.find("D", lambda x: fifth_power(x, False) ** maths.one_over(5), passes[0].diameter)
            _velocity_and_Re(w, passes[0])
            _turbulent_f(w, solution, passes[0].eD, passes[0].f)
        _repeat(w, solution, passes)
        w.step("diameter")
        w.note(D=solution.diameter)
        w.find("D", lambda x: fifth_power(x, has_K) ** maths.one_over(5), solution.diameter, convert=True)
        _velocity(w, solution.velocity)
    _check(w, solution)


def _for_roughness(w: Working, solution: PipeSolution, _: Sequence[Pass]) -> None:
    problem, eD = solution.problem, solution.roughness / solution.diameter

    def measured_f(x: Terms) -> Maths:
        heads = x(2) * x.g * x.h / x.V ** x(2)
        return (heads - x.K if problem.minor_k else heads) * (x.D / x.L)

    def ratio(x: Terms) -> Maths:
        wall = x(10) ** -(x(1) / (x(2) * root(x.f)))
        return x(problem.constant) * (wall - x(VISCOUS_CONSTANT) / (x.Re * root(x.f)))

    w.step("velocity")
    _velocity_and_Re(w, solution)
    w.step("friction")
    w.say("measured_f")
    w.find("f", measured_f, solution.f)
    w.step("roughness")
    if entry := problem.correlation:
        w.say("search_roughness", name=w.t.name(entry), ed=w.t.number(eD, DIGITS))
        w.note(eD=eD)
        _correlation(w, entry, solution.f)
    else:
        w.say("rearranged")
        w.find("eD", ratio, eD)
    w.find("eps", lambda x: maths.bracketed(x.eD) * x.D, solution.roughness, convert=True)
    _regime(w, solution)


_WAYS: dict[str, Callable[[Working, PipeSolution, Sequence[Pass]], None]] = {
    "head_loss": _for_head_loss,
    "flow": _for_flow,
    "diameter": _for_diameter,
    "roughness": _for_roughness,
}


def _resistance(x: Terms, has_K: bool) -> Maths:
    friction = x.f * (x.L / x.D)
    return friction + x.K if has_K else friction


def _velocity_head(x: Terms) -> Maths:
    return x.V ** x(2) / (x(2) * x.g)


def _velocity(w: Working, velocity: float) -> None:
    w.find("V", lambda x: x(4) * x.Q / (x.pi * x.D ** x(2)), abs(velocity))


def _reynolds(w: Working, Re: float) -> None:
    w.find("Re", lambda x: x.V * x.D / x.nu, Re)


def _velocity_and_Re(w: Working, pipe: PipeSolution | Pass) -> None:
    _velocity(w, pipe.velocity)
    _reynolds(w, pipe.Re)


def _regime(w: Working, solution: PipeSolution) -> None:
    t, regime = w.t, solution.regime
    key = regime if regime in ("laminar", "critical") else "turbulent"
    zone = t(f"zone.{regime}").lower() if key == "turbulent" else ""
    limit = t.number(solution.problem.laminar_limit, DIGITS)
    w.say(f"is_{key}", re=t.number(solution.Re, DIGITS), limit=limit, regime=zone)


def _laminar_f(w: Working, solution: PipeSolution) -> None:
    w.find("f", lambda x: x(64) / x.Re, solution.f)


def _colebrook(w: Working, solution: PipeSolution) -> None:
    for known in w.symbols, w.numbers:
        x = w.symbols
        inner = known.eD / x(solution.problem.constant) + x(VISCOUS_CONSTANT) / (known.Re * root(x.f))
        w.add((x(1) / root(x.f), -(x(2) * log10(inner))))


def _turbulent_f(w: Working, solution: PipeSolution, eD: float, f: float) -> None:
    w.find("eD", lambda x: x.eps / x.D, eD)
    if entry := solution.problem.correlation:
        w.say("by_correlation", name=w.t.name(entry))
        _correlation(w, entry, f)
    else:
        w.say("by_colebrook")
        _colebrook(w, solution)
        _state_f(w, f)


def _correlation(w: Working, entry: Correlation, f: float) -> None:
    """Its lines as published, then with the numbers in. A correlation takes D in metres."""

    def put_in(node: Node) -> Node:
        if not isinstance(node, Name) or node.id not in ("Re", "eD", "D"):
            return node
        return Number(w.values[node.id], f"{w.values[node.id]:.{DIGITS}g}")

    definition = entry.formula.definition
    lines = [to_mathml(each, w.t.decimal) for each in (definition, definition.rewritten(put_in))]
    for line in dict.fromkeys(lines[0] + lines[1]):
        w.add((maths.typeset(line),))
    _state_f(w, f)


def _state_f(w: Working, f: float) -> None:
    w.note(f=f)
    w.add((w.symbols.f, w.numbers.f))


def _repeat(w: Working, solution: PipeSolution, passes: Sequence[Pass]) -> None:
    w.step("repeat")
    if passes:
        w.say("repeat")
    _table(w, solution, passes)
    _regime(w, solution)


def _table(w: Working, solution: PipeSolution, passes: Sequence[Pass]) -> None:
    t, measures, unknown = w.t, w.measures, solution.problem.unknown
    bore, velocity = measures.coherent("bore"), measures.coherent("velocity")
    columns: dict[str, Callable[[Pass], float]] = {t("worked.f_assumed"): lambda row: row.assumed_f}
    if unknown == "diameter":
        columns[f"D ({bore.symbol})"] = lambda row: row.diameter / bore.size
    if unknown != "head_loss":
        columns |= {
            f"V ({velocity.symbol})": lambda row: row.velocity / velocity.size,
            "Re": lambda row: row.Re,
        }
    if unknown == "diameter":
        columns["ε/D"] = lambda row: row.eD
    columns[t("worked.f_found")] = lambda row: row.f
    rows = [
        [str(n), *(t.number(cell(row), DIGITS) for cell in columns.values()), _change(w, row.change)]
        for n, row in enumerate(passes, 1)
    ]
    if passes:
        w.add(Table([t("worked.pass"), *columns, t("worked.change")], rows))
    elif needs_iteration(solution):
        w.say("unsettled")
    _state_f(w, solution.f)


def _change(w: Working, fraction: float) -> str:
    return w.t.percent(round(fraction, 6), 2, signed=True)


def _losses(w: Working, solution: PipeSolution) -> None:
    has_K = solution.problem.minor_k
    w.find(
        "hf" if has_K else "h", lambda x: x.f * (x.L / x.D) * _velocity_head(x), abs(solution.friction_loss)
    )
    if has_K:
        w.find("hm", lambda x: x.K * _velocity_head(x), abs(solution.minor_loss))
        w.find("h", lambda x: x.hf + x.hm, abs(solution.head_loss))


def _check(w: Working, solution: PipeSolution) -> None:
    w.step("check")
    total = abs(solution.friction_loss + solution.minor_loss)
    w.find("h", lambda x: _resistance(x, bool(solution.problem.minor_k)) * _velocity_head(x), total)


def _standard_size(w: Working, standard: StandardPipe) -> None:
    pipe, kept = standard.pipe, dict(w.values)
    w.step("standard")
    bore = w.measures.show(pipe.diameter, "bore", DIGITS)
    w.say("standard", size=standard.nominal, schedule=w.t(f"schedule.{standard.schedule}"), bore=bore)
    w.note(D=pipe.diameter)
    _velocity_and_Re(w, pipe)
    _state_f(w, pipe.f)
    w.find("h", lambda x: _resistance(x, bool(pipe.problem.minor_k)) * _velocity_head(x), abs(pipe.head_loss))
    w.values = kept


def _pump(w: Working, solution: PipeSolution, pump: Pump) -> None:
    duty = pump_duty(solution, pump.density, lift=pump.lift, efficiency=pump.efficiency)
    w.step("pump")
    if solution.problem.unknown == "diameter":
        w.say("at_computed_bore")
    w.note(rho=pump.density, z=math.copysign(1, solution.flow) * pump.lift, eta=pump.efficiency)
    w.find("dp", lambda x: x.rho * x.g * x.h, abs(duty.pressure_drop), convert=True)
    if duty.power:
        w.find(
            "P",
            lambda x: x.rho * x.g * x.Q * (x.z + x.h if pump.lift else x.h) / x.eta,
            duty.power,
            convert=True,
        )
    else:
        w.say("gravity")
