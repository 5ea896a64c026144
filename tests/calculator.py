"""A checking engineer's calculator: it reads printed LaTeX, and shares no code with the printer."""

import math
import re
from functools import cache

_LB = 4.4482216152605
# Each unit as its size in N and mm, and its powers of force and length.
_UNITS = {
    "mm": (1, 0, 1),
    "cm": (10, 0, 1),
    "m": (1000, 0, 1),
    "in": (25.4, 0, 1),
    "ft": (304.8, 0, 1),
    "N": (1, 1, 0),
    "kN": (1000, 1, 0),
    "MN": (1e6, 1, 0),
    "kip": (1000 * _LB, 1, 0),
    "kPa": (0.001, 1, -2),
    "MPa": (1, 1, -2),
    "GPa": (1000, 1, -2),
    "ksi": (1000 * _LB / 25.4**2, 1, -2),
    "psi": (_LB / 25.4**2, 1, -2),
    "rad": (1, 0, 0),
    "deg": (math.pi / 180, 0, 0),
}
_FUNCTIONS = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda x: 1 / math.tan(x),
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "tanh": math.tanh,
    "ln": math.log,
    "log_{10}": math.log10,
    "abs": abs,
    "ceil": lambda x: math.ceil(round(x, 11)),
    "floor": lambda x: math.floor(round(x, 11)),
    "exp": math.exp,
    "min": min,
    "max": max,
}
_NUMBER = r"(\d+(?:\.\d+)?)(?: \\times 10\^\{(-?\d+)\})?"
_UNIT = r"\\text\{([^}]*)\}(?:\^\{(-?\d+)\})?"
_SPACE = re.compile(r"(\s|\\ |\{\})*")
_NAMES = "|".join(map(re.escape, _FUNCTIONS))
_pattern = cache(re.compile)


class HasSymbolsError(Exception):
    """The text is not all numbers."""


def _unit_size(latex):
    size = 1.0
    for names, power in re.findall(_UNIT, latex):
        factors = re.findall(r"([·/]?)([A-Za-z]+)", names)
        for n, (join, name) in enumerate(factors, 1):
            exponent = int(power or 1) if n == len(factors) else 1
            size *= _UNITS[name][0] ** (-exponent if join == "/" else exponent)
    return size


class _Reader:
    def __init__(self, latex):
        self._leave(latex)

    def take(self, pattern):
        match = _pattern(pattern).match(self.rest)
        if match:
            self._leave(self.rest[match.end() :])
        return match

    def _leave(self, rest):
        self.rest = rest[_SPACE.match(rest).end() :]

    def need(self, pattern):
        if not self.take(pattern):
            raise HasSymbolsError(self.rest)

    def sum(self):
        value = self.product()
        while sign := self.take(r"[-+]"):
            value += self.product() * (1 if sign[0] == "+" else -1)
        return value

    def product(self):
        if self.take("-"):
            return -self.product()
        value = self.power()
        while operator := self.take(r"\\cdot|/"):
            value = value / self.power() if operator[0] == "/" else value * self.power()
        return value

    def power(self):
        value = self.atom()
        return math.pow(value, self.group()) if self.take(r"\^") else value

    def group(self, opening=r"\{", closing=r"\}"):
        self.need(opening)
        value = self.sum()
        self.need(closing)
        return value

    def atom(self):
        if number := self.take(_NUMBER):
            value = float(f"{number[1]}e{number[2] or 0}")
            if self.take(r"\^\{\\circ\}"):
                return math.radians(value)
            if self.take(r"\\;\\%"):
                return value / 100
            unit = self.take(rf"\\;(?:{_UNIT})+")
            return value * _unit_size(unit[0]) if unit else value
        if self.take(r"\\pi\b"):
            return math.pi
        if unit := self.take(rf"\\mathrm\{{({'|'.join(_UNITS)})\}}"):
            return _UNITS[unit[1]][0]
        if self.take(r"\\frac"):
            return self.group() / self.group()
        if self.take(r"\\sqrt"):
            return math.sqrt(self.group())
        if call := self.take(rf"\\(?:operatorname\{{)?({_NAMES})\}}?\s*(\\left)?\("):
            operands = [self.sum()]
            while self.take(r",(\\;)?"):
                operands.append(self.sum())
            self.need(r"\\right\)" if call[2] else r"\)")
            return _FUNCTIONS[call[1]](*operands)
        if fence := self.take(r"\\left\\l(ceil|floor)"):
            return _FUNCTIONS[fence[1]](self.group("", rf"\\right\\r{fence[1]}"))
        if self.take(r"(?=\()"):
            return self.group(r"\(", r"\)")
        if self.take(r"(?=\\left\|)"):
            return abs(self.group(r"\\left\|", r"\\right\|"))
        if self.take(r"(?=\\left\()"):
            return self.group(r"\\left\(", r"\\right\)")
        return self.group()


def evaluate(latex):
    """The value of a printed line of numbers, in N and mm."""
    reader = _Reader(latex)
    value = reader.sum()
    reader.need("$")
    return value


def last_place(latex):
    """Half a unit of a printed result's last digit, as a share of the result."""
    digits = re.match(rf"-?{_NUMBER}", latex)[1]
    return 0.5 * 10.0 ** -len(digits.partition(".")[2]) / float(digits) if float(digits) else 0.0


def audit(blocks):
    """Redo every line. Gives the count redone, the lines that are false, and the skips by cause."""
    redone, false, skipped = 0, [], {}
    for line in (line for block in blocks for line in block.get("lines", ())):
        chains = []
        if "stages" in line:
            chains = [[line["name"], *(" ".join(stage) for stage in line["stages"])]]
        relations = {"<": "lt", ">": "gt", r"\leq": "le", r"\geq": "ge", r"\neq": "ne"}
        for clause in line.get("clauses", ()):
            first, *others = re.split(r" (<|>|\\leq|\\geq|\\neq) ", clause)
            chains += [side.split(" = ") for side in (first, *others[1:])]
            if others:
                left, right = (evaluate(side.split(" = ")[-1]) for side in (first, others[1]))
                if not getattr(float(left), f"__{relations[others[0]]}__")(right):
                    false.append(clause)
        for *working, result in chains:
            values, symbolic = [], 0
            for stage in working:
                try:
                    values.append(evaluate(stage))
                except HasSymbolsError:
                    symbolic += 1
            if not values:
                cause = "a value given, copied, looked up or found by iteration"
                cause = cause if symbolic <= 2 else f"unreadable: {working}"
                skipped[cause] = skipped.get(cause, 0) + 1
                continue
            redone += 1
            printed = evaluate(result)
            # The sheet allows 0.05 % for rounded operands; a utilisation has three decimals.
            fixed = "tail" in line
            slack = 5.5e-4 + (last_place(result) if fixed else min(last_place(result), 5e-4))
            floor = 5e-4 if fixed else 0.0
            if any(abs(value - printed) > max(slack * abs(printed), floor) for value in values):
                false.append(" = ".join([*working, result]))
    return redone, false, skipped
