"""Lays a definition out as statements, with real branches: a branch not taken computes nothing.

That saves time in a switching function. It also matters where a bad logarithm is an error and not
NaN: a step that only one branch needs must not be able to fail on behalf of the other.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import TypeAlias

from pipefriction.formula.guards import Condition, split_guards
from pipefriction.formula.tree import Definition, Name, Node, Number, Where, fresh_name, names_in
from pipefriction.formula.tree import children as operands_of
from pipefriction.formula.tree import with_children as with_operands

_MAX_NESTING = 25  # steps move no deeper than this, for Python allows 100 levels of indentation in all

Step: TypeAlias = tuple[str, Node]
Place: TypeAlias = tuple[int, bool] | None  # a step's number and one of its branches; None for neither


@dataclass(frozen=True)
class Assign:
    target: str | None  # None for the function's result
    value: Node


@dataclass(frozen=True)
class Branch:
    target: str | None
    condition: Condition
    then: list[Statement]
    otherwise: list[Statement]


Statement: TypeAlias = Assign | Branch


@dataclass(frozen=True)
class Plan:
    before: list[Condition]  # guards on the arguments
    body: list[Statement]
    after: list[Condition]  # guards on the steps, due before the last statement


def sort_guards(definition: Definition) -> tuple[list[Condition], list[Condition], Node]:
    """The plain limits on the arguments, the other guards, and the value that they guard."""
    conditions, value = split_guards(definition.result)
    arguments = [Name(name) for name in definition.parameters]
    before = [each for each in conditions if each.left in arguments and isinstance(each.right, Number)]
    return before, [each for each in conditions if each not in before], value


def with_choices_as_steps(definition: Definition) -> Definition:
    """Give each `where` that stands inside arithmetic a step of its own."""
    steps: list[Step] = []
    taken = set(definition.variables())

    def lift(node: Node, may_branch: bool) -> Node:
        is_choice = isinstance(node, Where)
        node = with_operands(
            node, [lift(each, is_choice and i > 1) for i, each in enumerate(operands_of(node))]
        )
        if may_branch or not is_choice:
            return node
        name = fresh_name("part", taken)
        taken.add(name)
        steps.append((name, node))
        return Name(name)

    for name, node in definition.steps:
        steps.append((name, lift(node, True)))
    result = lift(definition.result, True)
    return replace(definition, steps=tuple(steps), result=result)


def plan(definition: Definition) -> Plan:
    """For the result of `with_choices_as_steps`. Steps that nothing uses are left out."""
    before, after, value = sort_guards(definition)
    checked = names_in(*(side for each in after for side in (each.left, each.right)))
    return Plan(before, _block(list(definition.steps), None, value, checked, 0), after)


def _block(
    steps: list[Step], target: str | None, value: Node, pinned: set[str], depth: int
) -> list[Statement]:
    items: list[tuple[str | None, Node]] = [*steps, (target, value)]
    users: defaultdict[str, set[Place]] = defaultdict(set, {name: {None} for name in pinned})
    moved: defaultdict[Place, list[Step]] = defaultdict(list)
    kept: list[int] = []
    for index, (name, node) in reversed(list(enumerate(items))):
        place: Place = None
        if name is not None and index < len(steps):
            if not users[name]:
                continue
            if len(users[name]) == 1 and depth < _MAX_NESTING:
                (place,) = users[name]
            moved[place].insert(0, (name, node))
        if place is None:
            kept.insert(0, index)
        for part, used_in in _parts(node, index) if place is None else [(node, place)]:
            for used in names_in(part):
                users[used].add(used_in)

    def statement(index: int) -> Statement:
        name, node = items[index]
        if not isinstance(node, Where):
            return Assign(name, node)
        then = _block(moved[index, True], name, node.then, set(), depth + 1)
        otherwise = _block(moved[index, False], name, node.otherwise, set(), depth + 1)
        return Branch(name, Condition(node.left, node.comparison, node.right), then, otherwise)

    return [statement(index) for index in kept]


def _parts(node: Node, index: int) -> list[tuple[Node, Place]]:
    if not isinstance(node, Where):
        return [(node, None)]
    return [
        (node.left, None),
        (node.right, None),
        (node.then, (index, True)),
        (node.otherwise, (index, False)),
    ]
