"""Runs a calculation cell one statement at a time, and writes down what each one did."""

from __future__ import annotations

import ast
import inspect
import textwrap
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from frpbook import display, maths
from frpbook.display import is_number
from frpbook.formula import BACKING, Formula
from frpbook.sheet.blocks import Line, Step, line
from frpbook.sheet.branches import Outcomes, place
from frpbook.sheet.cells import Caption, Cell, captions
from frpbook.sheet.findings import Findings
from frpbook.sheet.symbols import lowered
from frpbook.sheet.typeset.conditions import reasons
from frpbook.sheet.typeset.expression import Expression, Scope
from frpbook.units import Quantity, magnitude, rad


@cache
def _body(formula: Formula) -> list[ast.stmt]:
    definition = ast.parse(textwrap.dedent(inspect.getsource(formula.function))).body[0]
    assert isinstance(definition, ast.FunctionDef)
    return definition.body


def _execute(statement: ast.stmt, scope: Scope) -> None:
    exec(compile(ast.Module([statement], []), "<calc>", "exec"), scope.values)


def _arguments(call: ast.Call, signature: inspect.Signature) -> dict[str, ast.expr]:
    keywords = {str(keyword.arg): keyword.value for keyword in call.keywords}
    return signature.bind(*call.args, **keywords).arguments


class Steps:
    """Typesets one calculation cell onto the sheet's page as it runs it."""

    def __init__(self, sheet: Findings, scope: Scope) -> None:
        self.sheet = sheet
        self.scope = scope
        self.outcomes: Outcomes = {}  # of the cell's own tests
        self._lines: list[Line] = []
        self._since: list[Line] = []  # conditions, kept back until their branch prints a line
        self._formula: Formula | None = None
        self._title = ""  # of the check or proof in hand

    def run(self, cell: Cell) -> None:
        comments = captions(cell.source)
        for statement, above in self._taken(cell.tree.body, self.scope):
            lines = (statement.lineno, *above)
            caption = next((comments.pop(n) for n in lines if n in comments), Caption())
            self._formula, self._title = None, ""
            match statement:
                case ast.Assign([ast.Name(name)], value):
                    self.scope.values[name] = self._value(name, value, self.scope)
                    self._close(caption, self.sheet.description.meaning(name))
                case ast.Expr(ast.Call() as call):
                    self._value("", call, self.scope)
                    self._close(caption, "")
                case _:
                    _execute(statement, self.scope)

    def _taken(
        self, body: list[ast.stmt], scope: Scope, above: tuple[int, ...] = ()
    ) -> Iterator[tuple[ast.stmt, tuple[int, ...]]]:
        """The statements that run, each with the lines of the `if`s that lead to it."""
        for statement in body:
            if isinstance(statement, ast.If):
                kept = len(self._since)
                branch = statement.body if self._test(statement.test, scope) else statement.orelse
                yield from self._taken(branch, scope, (statement.lineno, *above))
                # What follows `if ...: return` is its `else`, so the reason still holds there.
                if branch or not isinstance(statement.body[-1], ast.Return):
                    del self._since[kept:]
            else:
                yield statement, above

    def _test(self, test: ast.expr, scope: Scope) -> bool:
        outcome = bool(scope.evaluate(test))
        if scope is self.scope:
            self.outcomes[place(test)] = outcome
        self._since += reasons(test, outcome, scope)
        return outcome

    def _add(self, written: Line) -> None:
        self._lines += [*self._since, written]
        self._since = []

    def _close(self, caption: Caption, meaning: str) -> None:
        """Put the lines written since the last step on the page, under a caption."""
        if not self._lines:
            return
        used = self._formula
        words = caption.words or self._title or (used.caption if used else "") or meaning
        source = caption.source or (used.source if used else "")
        backing = caption.backing or (used.backing if used else "")
        if backing in ("unchecked", "project"):
            self.sheet.rule(words, source, backing)
        remarks = [source, BACKING.get(backing, "")]
        if used and used.empirical:
            remarks.append("in N, mm, MPa")
        step: Step = {
            "kind": "step",
            "caption": self.sheet.page.spans(words),
            "source": "; ".join(filter(None, remarks)),
            "caution": backing in ("unchecked", "project"),
            "lines": self._lines,
        }
        self.sheet.page.add(step)
        self._lines = []

    def _value(self, name: str, node: ast.expr, scope: Scope) -> Any:
        """Evaluate `node`, and write its working under the symbol of `name`."""
        function = scope.evaluate(node.func) if isinstance(node, ast.Call) else None
        match node:
            case ast.IfExp(test, if_true, if_false):
                return self._either(name, test, if_true, if_false, scope)
            case ast.Call(_, [test, if_true, if_false]) if function is maths.where:
                return self._either(name, test, if_true, if_false, scope)
            case ast.Call() if isinstance(function, Formula):
                return self._apply(name, function, node, scope)
            case ast.Call() if function == self.sheet.check:
                return self._check(node, scope)
            case ast.Call() if function == self.sheet.prove:
                return self._prove(node, scope)
        if not name:
            return scope.evaluate(node)
        worked = Expression(node, scope)
        absent = name in scope.optional and worked.is_literal and not worked.value
        if is_number(worked.value) and not absent and not name.startswith("_"):
            stages = worked.working() if worked.printable else []
            self._add(line(scope.symbol(name), *stages, [scope.latex(worked.value, name)]))
        return worked.value

    def _either(
        self, name: str, test: ast.expr, if_true: ast.expr, if_false: ast.expr, scope: Scope
    ) -> Any:
        kept = len(self._since)
        value = self._value(name, if_true if self._test(test, scope) else if_false, scope)
        del self._since[kept:]
        return value

    def _apply(self, name: str, formula: Formula, call: ast.Call, scope: Scope) -> Any:
        """Typeset a formula's own source, with the caller's symbols and values."""
        self._formula = self._formula or formula
        name = name or formula.symbol
        parameters = formula.signature.parameters
        nodes = _arguments(call, formula.signature)
        symbols, units = dict(scope.symbols), dict(scope.units)
        given = {key: parameters[key].default for key in parameters if key not in nodes}
        optional = {key for key in parameters if parameters[key].default == 0}
        for key, node in nodes.items():
            if isinstance(node, ast.Name):
                given[key] = scope.evaluate(node)
                symbols[key], units[key] = scope.symbol(node.id), scope.units.get(node.id, "")
            elif isinstance(node, ast.BinOp):
                given[key] = self._value(key, node, scope)
            else:
                given[key] = scope.evaluate(node)
        for key, value in given.items():  # a written or default number has no symbol of its own
            if is_number(value) and isinstance(nodes.get(key, ast.Constant(0)), ast.Constant):
                symbols[key] = scope.latex(value, digits=12)
        answer = formula(**{key: given[key] for key in nodes})

        if formula.empirical:
            self._convert(given, Scope({}, symbols, units))
            given = {key: magnitude(value) for key, value in given.items()}
        closure = inspect.getclosurevars(formula.function).nonlocals
        values = {**formula.function.__globals__, **closure, **given}
        inner = Scope(values, symbols, units, frozenset(optional))
        written = len(self._lines)
        for statement, _ in self._taken(_body(formula), inner):
            match statement:
                case ast.Assign([ast.Name(local)], value):
                    values[local] = self._value(local, value, inner)
                case ast.Return(ast.expr() as value):
                    renamed = {**symbols, "return": scope.symbol(name)}
                    self._value("return", value, replace(inner, symbols=renamed))
                    break
                case _:
                    _execute(statement, inner)
        self._since = []
        if len(self._lines) > written and is_number(answer):
            self._restate(answer, scope.latex(answer, name), formula.empirical)
        return answer

    def _restate(self, answer: Any, shown: str, empirical: bool) -> None:
        """End a formula's last line with its result in the sheet's units."""
        last = self._lines[-1]
        assert "stages" in last
        stages = last["stages"][:-1]
        if empirical and isinstance(answer, Quantity) and answer.dimensions != rad.dimensions:
            stages.append([display.in_formula_units(answer)])
        self._lines[-1] = line(last["name"], *stages, [shown])

    def _convert(self, given: dict[str, Any], scope: Scope) -> None:
        """Show the values that an empirical formula takes in another unit than the sheet's."""
        conversions = []
        for key, value in given.items():
            if isinstance(value, Quantity) and value and value.dimensions != rad.dimensions:
                shown, taken = scope.latex(value, key), display.in_formula_units(value)
                if shown != taken:
                    conversions.append(f"{scope.symbol(key)} = {shown} = {taken}")
        if conversions:
            self._add({"lead": "With", "clauses": conversions})

    def _check(self, call: ast.Call, scope: Scope) -> float:
        nodes = _arguments(call, inspect.signature(self.sheet.check))
        title = scope.evaluate(nodes["name"])
        ratio, limit = nodes["demand"], None
        if "limit" in nodes:
            ratio, limit = ast.BinOp(ratio, ast.Div(), nodes["limit"]), nodes["limit"]
        values = {key: scope.evaluate(node) for key, node in nodes.items()}
        utilisation = self.sheet.check(**values)
        passes = self.sheet.checks[title].status == "pass"
        if limit is None or values["limit"] > 0:
            shown = display.utilisation_text(utilisation) if utilisation < 1e4 else ""
            result = shown or display.number_latex(utilisation)
            stages = [*Expression(ratio, scope).working(), [result]]
            written = line("", *stages)
            written["tail"] = r"\leq 1" if passes else "> 1"
        else:
            sides = Expression(limit, scope)
            stages = [*sides.working(), [scope.latex(sides.value)]]
            written = line("", *stages)
            written["tail"] = r"\leq 0"
        written["status"] = "pass" if passes else "fail"
        self._add(written)
        self._title = f"Check: {lowered(title)}"
        return utilisation

    def _prove(self, call: ast.Call, scope: Scope) -> bool:
        nodes = _arguments(call, inspect.signature(self.sheet.prove))
        left, right = (Expression(nodes[side], scope) for side in ("left", "right"))
        title = scope.evaluate(nodes["name"])
        holds = self.sheet.prove(title, left.value, right.value)
        for side in (left, right):
            written = line("", *side.working(), [scope.latex(side.value)])
            self._add(written)
        written["status"] = "balances" if holds else "fail"
        self._title = title
        return holds
