"""How a result is set beside its target."""


def against(what: str, value: float, *, at_least: float | None = None, at_most: float | None = None) -> None:
    met = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
    target = f"at least {at_least:.3g}" if at_least is not None else f"at most {at_most:.3g}"
    print(f"{what}: {value:.3g} (target: {target}; {'met' if met else 'MISSED'})")
