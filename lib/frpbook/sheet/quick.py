"""A sheet's own steps, compiled a second time for plain floats in N, mm, MPa and radians."""

import ast
import math
import operator
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from types import CodeType, FunctionType, ModuleType, SimpleNamespace
from typing import Any

from frpbook.cells import dependencies, trees, vocabulary
from frpbook.cells.grammar import SHEET
from frpbook.cells.source import Cell
from frpbook.errors import InputError, WorkbookError
from frpbook.formula import Formula
from frpbook.inputs import bars
from frpbook.inputs.description import Description
from frpbook.inputs.kinds import Measure
from frpbook.page.page import Page
from frpbook.sheet.findings import Findings
from frpbook.sheet.result import Check
from frpbook.units import Quantity, magnitude, with_unit
from frpbook.units.parsing import parse_unit

_CONVERTED = ("frpbook.", "forallpeople", "math")  # modules
_AS_IT_IS = {float, int, bool, str, type(None)}
_REMEMBERED = 2000  # rows, for each program


def _tolerant(compare: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """As between quantities, the noise of a conversion decides nothing."""
    return lambda a, b: compare(
        a, a if type(a) is float is type(b) and math.isclose(a, b, rel_tol=1e-12) else b
    )


@lru_cache(maxsize=64)
def _size(unit: str) -> float:
    return float(magnitude(parse_unit(unit)))


_ORDERS = {"Lt": "lt", "LtE": "le", "Gt": "gt", "GtE": "ge", "Eq": "eq", "NotEq": "ne"}
_HELPERS = {f"__{x}": _tolerant(getattr(operator, name)) for x, name in _ORDERS.items()} | {
    "__to": lambda x, unit: x / (_size(unit) if isinstance(unit, str) else unit)
}


def _for_floats(node: Any, _: Any) -> Any:
    match node:
        case ast.Compare(left, orders, others) if all(type(x).__name__ in _ORDERS for x in orders):
            pairs = zip(orders, [left, *others], others, strict=False)
            tests = [trees.call(f"__{type(x).__name__}", a, b, at=node) for x, a, b in pairs]
            return ast.copy_location(ast.BoolOp(ast.And(), tests), node) if tests[1:] else tests[0]
        case ast.Call(ast.Attribute(value, "to"), [unit]):
            return trees.call("__to", value, unit, at=node)
    return node


def _amended(body: Iterable[ast.stmt], steps: Mapping[str, ast.stmt]) -> Iterator[ast.stmt]:
    """Each step that sets a name is followed by the amendment to that name."""
    for statement in body:
        match statement:
            case ast.If(test, then, otherwise):
                yield ast.If(test, [*_amended(then, steps)], [*_amended(otherwise, steps)])
            case ast.Assign([ast.Name(name)]) if name in steps:
                yield from (statement, steps[name])
            case _:
                yield statement


class _Program:
    def __init__(self, body: list[ast.stmt], reads: Iterable[str]) -> None:
        self._tree, self.reads = ast.Module(body, []), tuple(sorted(reads))
        self.on_floats = compile(trees.rebuilt(self._tree, _for_floats), "<steps>", "exec")
        # Every name and attribute in it.
        self.words = frozenset(
            x for code in dependencies.nested(self.on_floats) for x in code.co_names
        )

    @cached_property
    def with_units(self) -> CodeType:
        return compile(trees.rebuilt(self._tree, lambda node, _: node), "<steps>", "exec")


@lru_cache(maxsize=128)
def _program(
    cells: tuple[Cell, ...],
    wanted: tuple[str, ...],
    checks: bool,
    functions: tuple[tuple[str, CodeType], ...],
    amendments: str,
) -> _Program:
    amending = Cell(amendments, is_calc=False)
    steps = dict(zip(amending.assigns, amending.tree.body, strict=True))
    if unmet := steps and set(steps).difference(*(cell.assigns for cell in cells)):
        raise WorkbookError(f"No step sets {min(unmet)}, so it cannot be amended.")
    body = [*_amended((statement for cell in cells for statement in cell.tree.body), steps)]
    names = set(wanted)
    return _Program(dependencies.needed(body, names, checks, dict(functions)), names)


def _plain(value: Any, words: frozenset[str]) -> Any:
    if type(value) in _AS_IT_IS or type(value) is type:
        return value
    if isinstance(value, Formula):
        return value.function
    if isinstance(value := vocabulary.converted(value), Quantity):
        return magnitude(value)
    if isinstance(value, FunctionType) and vocabulary.printed_name(value) not in ("ceil", "floor"):
        value = vars(value).get("foreign", value)  # floats need none of our care for units
    if isinstance(value, ModuleType) and value.__name__.startswith(_CONVERTED):
        used = words & vars(value).keys()
        return SimpleNamespace(**{x: _plain(vars(value)[x], frozenset()) for x in sorted(used)})
    if type(value) is dict:
        return {key: _plain(x, words) for key, x in value.items()}
    if type(value) in (list, tuple):
        return type(value)(_plain(x, words) for x in value)
    return _bare if value is with_unit else value


def _bare(number: float, like: float) -> float:
    return number


def _key(value: Any) -> Hashable:
    """Equal for values that surely compute alike."""
    if isinstance(value, SimpleNamespace | dict):
        return _key(list((value if isinstance(value, dict) else vars(value)).items()))
    if type(value) in (list, tuple):
        return tuple(map(_key, value))
    return value if isinstance(value, Hashable) else object()


@lru_cache(maxsize=64)
def _canonical(key: Hashable) -> object:
    """A token for a large key, which is quick to hash."""
    return object()


@lru_cache(maxsize=64)
def _memory(identity: Hashable) -> dict[Hashable, tuple[Any, ...]]:
    return {}


@dataclass(frozen=True)
class Trial:
    """One quick run: `trial.phi_M_n`, or `trial.values`. It has no standing, and no messages."""

    values: dict[str, Any]
    checks: dict[str, Check]
    doubted: bool

    @property
    def verdict(self) -> str:
        statuses = {check.status for check in self.checks.values()}
        return next((status for status in ("fail", "pass") if status in statuses), "none")

    def __getattr__(self, name: str) -> Any:
        if name not in vars(self).get("values", ()):
            raise AttributeError(f"{name} was not asked for, or does not apply to these inputs.")
        return self.values[name]


class _Silent(Findings):
    def is_given(self, name: str) -> bool:
        return True

    def __init__(self, description: Description) -> None:
        self.description, self.page = description, Page({}, None)
        self._clear()


class Quick:
    """Repeats `cells` from the names in `start`. `Sheet.quick` makes one."""

    def __init__(
        self,
        about: Description,
        cells: Sequence[Cell],
        start: Mapping[str, Any],
        wanted: Sequence[str],
        checks: bool,
        amendments: str = "",
    ) -> None:
        self._about, self._inputs, self._wanted = about, about.inputs, tuple(wanted)
        self._start = {x: start[x] for x in self._inputs if x in start}
        self._spaced = any(map(bars.is_spaced, self._start.values()))
        own = {
            name: x
            for name, x in start.items()
            if isinstance(x, FunctionType) and x.__module__ == "__main__"
        }
        codes = tuple((name, x.__code__) for name, x in own.items())
        self._program = program = _program(tuple(cells), self._wanted, checks, codes, amendments)
        self._functions = {name: own[name] for name in program.reads if name in own}
        inner = (code for x in self._functions.values() for code in dependencies.nested(x.__code__))
        words = program.words.union(*(code.co_names for code in inner))
        given = start.keys() - {"sheet", SHEET, *own}
        self._exact = {name: start[name] for name in program.reads if name in given}
        self._exact |= vocabulary.lacking(frozenset(program.reads), start)
        self._floats = {name: _plain(x, words) for name, x in self._exact.items()}
        self._identities: dict[frozenset[str], tuple[tuple[str, ...], Hashable]] = {}

    def _execute(self, code: CodeType, names: dict[str, Any]) -> Trial:
        sheet = names["sheet"] = names[SHEET] = _Silent(self._about)
        for name, x in self._functions.items():
            names[name] = FunctionType(x.__code__, names, name, x.__defaults__, x.__closure__)
            names[name].__kwdefaults__ = x.__kwdefaults__
        exec(code, names)
        values = {x: magnitude(names[x]) for x in self._wanted if names.get(x) is not None}
        if _AS_IT_IS.issuperset(map(type, values.values())):  # so no function needs these names
            names.clear()
        return Trial(values, sheet.checks, "doubt" in sheet._found.said.values())

    def _run(self, changes: Mapping[str, Any]) -> Trial:
        try:
            return self._execute(self._program.on_floats, {**_HELPERS, **self._floats, **changes})
        except Exception:  # a message needs its units, and so may a step
            names = self._exact | dict(changes)
        for name, x in changes.items():
            if isinstance(kind := self._inputs.get(name), Measure) and x is not None:
                names[name] = with_unit(x, parse_unit(kind.unit))
        return self._execute(self._program.with_units, names)

    def _read(self, name: str, given: Any) -> Any:
        if name not in self._inputs:
            self._about.refuse_unknown({name: given})
            raise InputError(f"{name} is not an input of {self._about.name}. Leave it out.")
        kind = self._inputs[name]
        if isinstance(kind, Measure) and isinstance(given, float | int):
            if kind.low <= given / _size(kind.unit) <= kind.high:
                return float(given)
            given = with_unit(given, parse_unit(kind.unit))
        value = kind.read(name, given)[0]
        return value if bars.is_spaced(value) else _plain(value, frozenset())

    def _with_bars(self, changes: Mapping[str, Any]) -> Mapping[str, Any]:
        """Spaced bars follow their width, and stirrups give their spacing."""
        if not (self._spaced or bars.BarArea in map(type, changes.values())):
            return changes
        values = self._start | dict(changes)
        for name, x in changes.items():
            if isinstance(kind := self._inputs.get(name), Measure) and isinstance(x, float | int):
                values[name] = with_unit(x, parse_unit(kind.unit))
        found = bars.follow(self._inputs, values, changes.__contains__)
        merged = {**changes, **{name: pair[0] for name, pair in found.items()}}
        return {name: magnitude(x) for name, x in merged.items()}

    def __call__(self, **changes: Any) -> Trial:
        """Run with some inputs changed. They are validated; a bare number is in N, mm and MPa."""
        return self._run(self._with_bars({n: self._read(n, x) for n, x in changes.items()}))

    def _identity(self, varied: frozenset[str]) -> tuple[tuple[str, ...], Hashable]:
        """Those of the `varied` names that the steps read, and a key for all else that they do."""
        if varied not in self._identities:
            read = tuple(x for x in self._program.reads if x in varied)
            fixed = _key({name: x for name, x in self._floats.items() if name not in varied})
            codes = [(x.__code__, _key(x.__defaults__)) for x in self._functions.values()]
            self._identities[varied] = (
                read,
                _canonical((self._program, self._wanted, read, fixed, *codes)),
            )
        return self._identities[varied]

    def each(self, rows: Iterable[Mapping[str, Any]]) -> Iterator[tuple[Any, ...]]:
        """The wanted values for each row of a database. Rows are floats, and not validated.

        Answers are remembered for as long as the steps, and all that they read, stay the same.
        """
        keys = None
        for row in map(self._with_bars, rows) if self._spaced else rows:
            if row.keys() != keys:
                keys = row.keys()
                read, identity = self._identity(frozenset(keys))
                known = _memory(identity)
            key = tuple(map(row.__getitem__, read))
            if key not in known:
                if len(known) >= _REMEMBERED:
                    known.clear()
                known[key] = tuple(map(self._run(row).values.get, self._wanted))
            yield known[key]

    def verify(self, names: Mapping[str, Any], checks: Mapping[str, Check]) -> None:
        """Refuse to go on unless, with no input changed, this gives what the sheet has."""
        again = self._run({})
        pairs = {x: (magnitude(names.get(x)), again.values.get(x)) for x in self._wanted}
        for name, check in checks.items():
            pairs[name] = check.status, name in again.checks and again.checks[name].status
        for name, (theirs, ours) in pairs.items():
            if isinstance(theirs, float) and isinstance(ours, float | int):
                same = math.isclose(theirs, ours, rel_tol=1e-6, abs_tol=1e-9)
            else:
                same = not isinstance(theirs, float | int | str) or theirs == ours
            if not same:
                raise WorkbookError(
                    f"Repeating the steps of {self._about.name} on plain numbers does not give the "
                    f"same {name}. Keep its steps in %%calc cells, and run all the cells."
                )
