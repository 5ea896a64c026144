"""Runs a calculation cell one statement at a time, and writes down what each one did."""

from __future__ import annotations

import ast
import inspect
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from typing import Any

from frpbook import display, maths
from frpbook.cells import edits
from frpbook.cells.branches import Outcomes
from frpbook.cells.grammar import is_comparison, is_remark
from frpbook.cells.source import Caption, Cell, captions
from frpbook.cells.trees import names, place, stores, walk
from frpbook.cells.vocabulary import CONVERTER, converted, guarded, printed_name
from frpbook.display import is_number, is_truth
from frpbook.formula import BACKING, Formula
from frpbook.page.blocks import Line, Step, line
from frpbook.page.typeset import stock
from frpbook.page.typeset.conditions import reasons
from frpbook.page.typeset.expression import Expression, Scope
from frpbook.page.typeset.target import Target
from frpbook.symbols import lowered
from frpbook.units import Quantity, magnitude, rad


@lru_cache(maxsize=1024)
def _definition(formula: Formula) -> ast.FunctionDef:
    definition = ast.parse(textwrap.dedent(inspect.getsource(formula.function))).body[0]
    assert isinstance(definition, ast.FunctionDef)
    return definition


def _execute(statement: ast.stmt, scope: Scope) -> None:
    scope.values.setdefault(CONVERTER, converted)
    exec(compile(guarded(ast.Module([statement], [])), "<calc>", "exec"), scope.values)


def _arguments(call: ast.Call, signature: inspect.Signature, scope: Scope) -> dict[str, ast.expr]:
    def item(whole: ast.expr, key: Any) -> ast.expr:
        return ast.Subscript(whole, ast.Constant(key), ast.Load())

    given, named = list[ast.expr](), dict[str, ast.expr]()
    for x in call.args:
        if isinstance(x, ast.Starred):
            given += [item(x.value, n) for n in range(len(scope.evaluate(x.value)))]
        else:
            given.append(x)
    for word in call.keywords:
        spread = () if word.arg else scope.evaluate(word.value)
        named |= {word.arg: word.value} if word.arg else {x: item(word.value, x) for x in spread}
    try:
        return signature.bind(*given, **named).arguments
    except TypeError:
        scope.evaluate(call)  # Python's own error names the function
        raise


def _is_call(node: ast.AST) -> bool:
    return isinstance(node, ast.Call)


class Steps:
    """Typesets one calculation cell onto the sheet's page as it runs it."""

    def __init__(self, sheet: Target, scope: Scope) -> None:
        self.sheet = sheet
        self.scope = scope
        self.outcomes: Outcomes = {}  # of the cell's own tests
        self.line = 0  # of the cell, for an error
        self._lines: list[Line] = []
        self._since: list[Line] = []  # conditions, kept back until their branch prints a line
        self._formula: Formula | None = None
        self._is_users = True
        self._edited = False  # the statement in hand, or a formula of the notebook that it uses
        self._last: Step | None = None
        self._name = ""  # that the statement in hand sets
        self._title = ""  # of the check or proof in hand

    def run(self, cell: Cell) -> None:
        comments, about = dict(captions(cell.source)), self.sheet.description
        edited = edits.edited_lines(about.name, cell)
        for statement, above in self._taken(cell.tree.body, self.scope):
            lines = (statement.lineno, *above)
            caption = next((comments.pop(n) for n in lines if n in comments), Caption())
            # A shipped workbook says what its flags mean in the branches that they decide.
            self._is_users = edits.is_users(about.name, cell, statement.lineno)
            self._edited = statement.lineno in edited
            self._formula, self._title, self._name, proved = None, "", "a check", True
            match statement:
                case ast.Assign([ast.Name(name)], value):
                    self._name = name
                    if cell.render is None or not self._suits_handcalcs(name, value):
                        self.scope.values[name] = self._value(name, value, self.scope)
                    else:
                        self._by_handcalcs(cell, statement, name)
                        proved = False
                case ast.Expr(value):
                    self._value("", value, self.scope)
                case _:
                    _execute(statement, self.scope)
                    self._outcome_of(statement)
                    proved = False
            self._close(caption, about.meaning(self._name), proved)

    def _suits_handcalcs(self, name: str, value: ast.expr) -> bool:
        """It knows no checks, and is known to misprint branches and a name that is set anew."""
        ours = isinstance(value, ast.IfExp) or is_comparison(value)
        speaks = any(self.scope.values.get(x) is self.sheet for x in names(value))
        return not (ours or speaks or name in names(value))

    def _by_handcalcs(self, cell: Cell, statement: ast.Assign, name: str) -> None:
        value = self.scope.values[name] = self.scope.evaluate(statement.value)
        source = ast.get_source_segment(cell.source, statement) or ""
        source = ast.unparse(statement) if "\n" in source else source
        text = any(isinstance(getattr(x, "value", 0), str) for x in walk(statement))
        plain = is_number(value) and not text
        if plain and (written := stock.written(source, cell.render or "", self.scope.values)):
            self._add(written)
        else:
            self._outcome_of(statement)

    def _outcome_of(self, statement: ast.stmt) -> None:
        """The numbers that a statement left, when its working cannot be set."""
        for name in dict.fromkeys(x.id for x in stores(statement)):
            if is_number(value := self.scope.values.get(name)) and name[0] != "_":
                self._add(line(self.scope.symbol(name), [self.scope.latex(value, name)]))

    def _taken(
        self, body: list[ast.stmt], scope: Scope, above: tuple[int, ...] = ()
    ) -> Iterator[tuple[ast.stmt, tuple[int, ...]]]:
        """The statements that run, each with the lines of the `if`s that lead to it."""
        for statement in body:
            self.line = statement.lineno if scope is self.scope else self.line
            if is_remark(statement):
                _execute(statement, scope)
            elif isinstance(statement, ast.If):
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
        with self._quoting(test):
            self._since += reasons(test, outcome, scope)
        return outcome

    @contextmanager
    def _quoting(self, node: ast.expr) -> Iterator[None]:
        """Work out a part again to print it. A check inside it must not count twice."""
        start = self.sheet.checkpoint() if any(map(_is_call, walk(node))) else None
        yield
        if start and start.has_judged():
            start.undo()

    def _add(self, written: Line) -> None:
        self._lines += [*self._since, written]
        self._since = []

    def _close(self, caption: Caption, meaning: str, proved: bool) -> None:
        """Put the lines written since the last step on the page, under a caption."""
        if not self._lines:
            return
        used = self._formula
        words = caption.words or self._title or (used.caption if used else "") or meaning
        source = caption.source or (used.source if used else "")
        backing = caption.backing or (used.backing if used else "")
        backing = "edited" if self._edited else backing
        caution = backing in ("unchecked", "project", "edited")
        if caution:
            self.sheet.rule(words or f"The step for {self._name}", source, backing)
        remarks = [source, BACKING.get(backing, ""), "" if proved else stock.NOT_PROVED]
        if used and used.empirical:
            remarks.append("in N, mm, MPa")
        cited = "; ".join(filter(None, remarks))
        if not (proved or words) and self._last and self._last["source"] == cited:
            self._last["lines"] += self._lines  # one mark serves a run of lines
            self._lines = []
            return
        step: Step = {
            "kind": "step",
            "caption": self.sheet.page.spans(words),
            "source": cited,
            "caution": caution or not proved,
            "lines": self._lines,
            "sets": self._name,
        }
        self.sheet.page.add(step)
        self._last, self._lines = step, []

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
        if is_comparison(node):
            return self._compare(name, node, scope)
        if not name and isinstance(node, ast.Call) and not printed_name(function):
            return scope.evaluate(node)
        if isinstance(node, ast.List | ast.Tuple):
            return self._list(name, node, scope)
        worked = Expression(node, scope, lambda inner, call: self._apply("", inner, call, scope))
        absent = name in scope.optional and worked.is_literal and not worked.value
        if is_number(worked.value) and not absent and not name.startswith("_"):
            about = name or getattr(node, "id", "")
            stages = worked.working(about) if worked.printable else []
            self._add(
                line(name and scope.symbol(name), *stages, [scope.latex(worked.value, about)])
            )
        elif not name and isinstance(worked.value, str):
            self.sheet.note(worked.value)
        return worked.value

    def _compare(self, name: str, node: ast.expr, scope: Scope) -> Any:
        value = scope.evaluate(node)
        if is_truth(value) and not name.startswith("_") and (self._is_users or not name):
            lead = "Yes:" if value else "No:"
            with self._quoting(node):
                for written in reasons(node, bool(value), scope, lead):
                    self._add(written)
                    if scope is self.scope:
                        self._title = name and f"Is {name} true?"
        return value

    def _list(self, name: str, node: ast.List | ast.Tuple, scope: Scope) -> Any:
        """A list of numbers, one member to a line."""
        values = scope.evaluate(node)
        shown = name[:1] != "_" and not any(isinstance(x, ast.Starred) for x in node.elts)
        if shown and all(map(is_number, values)):
            for n, item in enumerate(node.elts, 1):
                with self._quoting(item):
                    worked = Expression(item, scope)
                stages = worked.working() if worked.printable else []
                member = name and f"{{{scope.symbol(name)}}}_{{{n}}}"
                self._add(line(member, *stages, [scope.latex(worked.value)]))
        return values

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
        if formula.function.__globals__ is self.scope.values:  # defined in one of the cells
            workbook = self.sheet.description.name
            self._edited |= edits.is_edited_formula(workbook, _definition(formula))
        name = name or formula.symbol
        parameters = formula.signature.parameters
        nodes = _arguments(call, formula.signature, scope)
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
        for statement, _ in self._taken(_definition(formula).body, inner):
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
        nodes = _arguments(call, inspect.signature(self.sheet.check), scope)
        values = {key: scope.evaluate(node) for key, node in nodes.items()}
        utilisation = self.sheet.check(**values)
        check = next(reversed(self.sheet.checks.values()))
        passes = check.status == "pass"
        with self._quoting(call):
            if check.utilisation is None or "holds" in nodes:
                test = nodes.get("holds", nodes["demand"])
                said = rf"\text{{{'true' if passes else 'false'}}}"
                word = scope.symbol(test.id) if isinstance(test, ast.Name) else r"\text{The test}"
                written = next(iter(reasons(test, passes, scope, "")), None) or line(word, [said])
            elif "limit" not in nodes or values["limit"] > 0:
                ratio = nodes["demand"]
                ratio = ast.BinOp(ratio, ast.Div(), nodes["limit"]) if "limit" in nodes else ratio
                shown = display.utilisation_text(utilisation) if utilisation < 1e4 else ""
                result = shown or display.number_latex(utilisation)
                worked = line("", *Expression(ratio, scope).working(), [result])
                worked["tail"] = r"\leq 1" if passes else "> 1"
                written = worked
            else:  # no ratio means anything, so the two sides are compared
                test = ast.Compare(nodes["demand"], [ast.LtE()], [nodes["limit"]])
                sides = [[scope.latex(values["limit"])]]
                written = next(iter(reasons(test, passes, scope, "")), None) or line("", *sides)
        written["status"] = check.status
        self._add(written)
        self._title = f"Check: {lowered(check.name)}"
        return utilisation

    def _prove(self, call: ast.Call, scope: Scope) -> bool:
        nodes = _arguments(call, inspect.signature(self.sheet.prove), scope)
        left, right = (Expression(nodes[side], scope) for side in ("left", "right"))
        title = scope.evaluate(nodes["name"])
        holds = self.sheet.prove(title, left.value, right.value)
        for side in (left, right):
            written = line("", *side.working(), [scope.latex(side.value)])
            self._add(written)
        written["status"] = "balances" if holds else "fail"
        self._title = title
        return holds
