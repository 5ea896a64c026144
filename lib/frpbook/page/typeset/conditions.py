"""Why a branch was taken, as comparisons with their numbers."""

import ast
import itertools

from frpbook import display
from frpbook.page.blocks import Line
from frpbook.page.typeset.expression import Expression, Scope
from frpbook.units import magnitude

# Each comparison as it reads when true, and when false.
_RELATIONS: dict[type[ast.cmpop], tuple[str, str]] = {
    ast.Lt: ("<", r"\geq"),
    ast.LtE: (r"\leq", ">"),
    ast.Gt: (">", r"\leq"),
    ast.GtE: (r"\geq", "<"),
    ast.Eq: ("=", r"\neq"),
    ast.NotEq: (r"\neq", "="),
}


def _comparison(test: ast.Compare, outcome: bool, scope: Scope) -> list[str]:
    if type(test.ops[0]) not in _RELATIONS:
        return []
    sides = [Expression(node, scope) for node in (test.left, test.comparators[0])]
    if not all(side.printable for side in sides):
        return []  # an option or a missing input: the caption says it in words
    left, right = (side.value for side in sides)
    digits = display.DIGITS
    while digits < 12 and left != right:  # never print 1.000 > 1.000
        if len({magnitude(display.rounded(x, digits)) for x in (left, right)}) > 1:
            break
        digits += 1

    def worked(side: Expression) -> str:
        stages = [" ".join(stage) for stage in side.working(candidates=False)]
        last = scope.latex(side.value, digits=digits)
        return " = ".join([*(x for x in dict.fromkeys(stages) if x != last), last])

    relation = _RELATIONS[type(test.ops[0])][not outcome]
    return [f"{worked(sides[0])} {relation} {worked(sides[1])}"]


def clauses(test: ast.expr, outcome: bool, scope: Scope) -> list[str]:
    match test:
        case ast.UnaryOp(ast.Not(), operand):
            return clauses(operand, not outcome, scope)
        case ast.BoolOp(operator, parts):
            if isinstance(operator, ast.And) != outcome:  # one part decides
                parts = [next(part for part in parts if bool(scope.evaluate(part)) == outcome)]
            return [clause for part in parts for clause in clauses(part, outcome, scope)]
        case ast.Compare(_, [_]):
            return _comparison(test, outcome, scope)
        case ast.Compare(first, operators, rest):
            pairs = zip(itertools.pairwise([first, *rest]), operators, strict=True)
            links: list[ast.expr] = [ast.Compare(a, [operator], [b]) for (a, b), operator in pairs]
            return clauses(ast.BoolOp(ast.And(), links), outcome, scope)
    return []


def reasons(test: ast.expr, outcome: bool, scope: Scope, lead: str = "Since") -> list[Line]:
    """A 'Since ...' line for a test on numbers; nothing for a test on options or flags."""
    found = clauses(test, outcome, scope)
    return [{"lead": lead, "clauses": found}] if found else []
