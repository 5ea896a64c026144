"""Turns the contents of a job file into a plan, and reports all its faults together."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from frpbook.display import shown_in
from frpbook.errors import InputError, PlainError, quoted, suggestion
from frpbook.inputs.description import COMMON, COMMON_DEFAULTS, MARKS, Description
from frpbook.inputs.fills import Filler
from frpbook.inputs.kinds import Count
from frpbook.inputs.rows import Rows
from frpbook.inputs.spelling import input_names
from frpbook.jobs import routes, rows
from frpbook.jobs.plan import CARRIES, COLUMN_LOADS, LOADS, Layers, Member, Plan, Role
from frpbook.sheet import origins
from frpbook.symbols import listed
from frpbook.workbook import Workbook, casefile, catalogue, load

MOST_MEMBERS = 200
TITLES = ("project", "revision", "author", "checker", "unit_system")
_TABLES = ("loads", "shared", "members")
_OF_MEMBER = ("workbook", "case", "count", CARRIES)  # the keys that are no input of a workbook
_COUNT = Count("Members that are alike", 1, 10_000)
_LONGEST_NAME = 40


class _Reader:
    """`faults` keep the job from starting. A bad value is only an error of its member."""

    def __init__(self, data: Mapping[str, Any], path: Path) -> None:
        self.path, self.files = path, [path]
        self.faults: list[str] = []
        self.data = rows.folded(data, (*TITLES, *_TABLES))
        self.shared = self._table("shared")
        self.loads = rows.read_named(self._table("loads"), self.faults)
        self.titles = self._titles()
        self.books: dict[str, tuple[Workbook, Description, dict[str, Any]]] = {}
        self.carried: dict[str, dict[str, Any]] = {}  # each member, as a report carries it

    def _table(self, key: str) -> dict[str, Any]:
        given = self.data.get(key) or {}
        if isinstance(given, Mapping):
            return {str(name).strip(): value for name, value in given.items()}
        example = "[members.B1]" if key == "members" else f"[{key}]"
        self.faults.append(f"{key} must be a table of names. In TOML, start it with {example}.")
        return {}

    def _titles(self) -> dict[str, str]:
        for key in self.data:
            if key not in (*TITLES, *_TABLES, "strict"):
                self.faults.append(
                    f"{quoted(key)} is not a key of a job.{suggestion(key, (*TITLES, *_TABLES))} "
                    "An input goes under [shared], or under its member, such as [members.B1]."
                )
        self._take_strict(self.data, "The job")
        self._take_strict(self.shared, "shared")
        titles = {key: COMMON_DEFAULTS[key] for key in TITLES}
        for key in TITLES:
            if key in self.data and key in self.shared:
                self.faults.append(f"{key} is both at the top and under [shared]. Remove one.")
            given = self.data.get(key, self.shared.pop(key, None))
            try:
                titles[key] = titles[key] if given is None else COMMON[key].read(key, given)[1]
            except InputError as error:
                self.faults.append(str(error))
        return titles

    def _take_strict(self, table: dict[str, Any], owner: str) -> None:
        if str(table.pop("strict", True)).lower() not in ("true", "yes", "1"):
            self.faults.append(
                f"{owner}: a job is always strict. Remove `strict`, and name in `confirmed` the "
                "inputs whose example values are right."
            )

    def _book(self, given: Any) -> tuple[Workbook, Description, dict[str, Any]]:
        if not isinstance(given, str) or not given.strip():
            raise InputError(
                'it has no workbook. Give workbook = "member_strengthening" for a beam or a '
                'slab, or "column_jacket". `frpbook list` shows them all.'
            )
        if given not in self.books:
            beside = self.path.parent / given
            book = load(beside if given.endswith(".ipynb") and os.path.isfile(beside) else given)
            self.books[given] = book, *book.describe()
            self.files.append(book.path)
        return self.books[given]

    def _case(self, given: Any, about: Description, defaults: dict[str, Any]) -> dict[str, Any]:
        if given is None:
            return {}
        if isinstance(given, Mapping):
            case = about.beside(casefile.respelt(dict(given), about, "case"), self.path.parent)
        else:
            beside = self.path.parent / str(given)
            path = catalogue.find_case(about.name, beside if os.path.isfile(beside) else str(given))
            self.files.append(path)
            case = casefile.read_case(path, about)
        if "assumed" in case:  # a memo holds every input, even those that nobody gave
            left_out = origins.read(about, defaults, [case]).left_out
            case = {name: value for name, value in case.items() if name not in left_out}
        return {name: x for name, x in case.items() if name not in (*MARKS, "strict")}

    def _whole_products(self, inputs: Mapping[str, Any], about: Description) -> dict[str, Any]:
        """With each product as its table, and not its path. One that is bad is left to refuse."""
        whole = dict(inputs)
        for name, given in inputs.items():
            kind = about.inputs.get(name)
            if isinstance(kind, Filler):
                try:
                    whole[name] = kind.read(name, kind.beside(given, self.path.parent))[1]
                except InputError:
                    whole[name] = kind.beside(given, self.path.parent)
        return whole

    def member(self, name: str, given: Any) -> Member:
        if not isinstance(given, Mapping):
            raise InputError(f"it is not a table. In TOML, start it with [members.{name}].")
        if not name or len(name) > _LONGEST_NAME or not name.isprintable():
            raise InputError(f"give it a name of 1 to {_LONGEST_NAME} characters, such as B1.")
        table = rows.folded(given, _OF_MEMBER)
        self._take_strict(table, name)
        book, about, defaults = self._book(table.get("workbook"))
        member = Member(name, book, about)
        try:
            member.count = _COUNT.read("count", table.get("count", 1))[0]
        except InputError as error:
            self.faults.append(f"{name}: {error}")
        typed = {key: value for key, value in table.items() if key not in _OF_MEMBER}
        own = casefile.respelt(typed, about, "its inputs")
        try:
            case = self._case(table.get("case"), about, defaults)
        except InputError as error:
            self.faults.append(f"{name}: case: {error}")
            case = {}
        own, case = (self._known_inputs(member, inputs) for inputs in (own, case))
        kept = {"workbook": table["workbook"], "count": member.count} | own
        self.carried[name] = kept | ({"case": case} if case else {})
        member.layers = Layers({}, case, self.titles | {"member": name} | own)
        if CARRIES in table:
            self.carried[name][CARRIES] = table[CARRIES]
            self._carries(member, table[CARRIES])
        return member

    def _known_inputs(self, member: Member, inputs: dict[str, Any]) -> dict[str, Any]:
        about = member.about
        for key in inputs:
            if key not in about.inputs:
                hint = suggestion(key, [*about.inputs, *_OF_MEMBER])
                if key == LOADS and member.role is Role.COLUMN:
                    hint = f" A column's loads go in `{CARRIES}`."
                self.faults.append(
                    f"{member.name}: {quoted(key)} is not an input of {about.name}.{hint} "
                    f"`frpbook describe {about.name}` lists the inputs."
                )
        return self._whole_products({x: inputs[x] for x in inputs if x in about.inputs}, about)

    def _carries(self, member: Member, given: Any) -> None:
        if member.role is not Role.COLUMN:
            remedy = f"Give its rows as `{LOADS}`." if member.role is Role.BEAM else "Remove it."
            self.faults.append(f"{member.name}: only a column has `{CARRIES}`. {remedy}")
            return
        member.gathers = True
        rows.sort_rows(member, CARRIES, given, self.loads, self.faults)
        if twice := [name for name in COLUMN_LOADS if name in member.layers.own]:
            self.faults.append(
                f"{member.name}: `{CARRIES}` sets {listed(twice)}. Give other loads as rows of "
                f'it, such as {{ kind = "dead", load = "900 kN" }}, and remove {listed(twice)}.'
            )

    def share(self, members: list[Member], all_read: bool) -> None:
        """Give each shared value to the members whose workbook has that input."""
        abouts = list({id(member.about): member.about for member in members}.values())
        known = {name for about in abouts for name in about.inputs}
        respelt: dict[str, str] = {}
        for about in abouts:
            respelt |= input_names(self.shared.keys() - known, about, "", faults=[])
        shared: dict[str, Any] = {}
        for typed, value in self.shared.items():
            name = respelt.get(typed) or typed
            if name in shared:
                self.faults.append(f"shared: {name} is given twice. Remove one.")
            elif name in known:
                shared[name] = value
            elif all_read:  # else it may be meant for a member whose workbook is unknown
                self.faults.append(
                    f"shared: no member takes {quoted(name)}.{suggestion(name, known)} Remove "
                    "it, or give the name that `frpbook describe WORKBOOK` lists."
                )
        for about in abouts:
            shared = self._whole_products(shared, about)
        self.shared = shared
        for member in members:
            member.layers.shared = {x: shared[x] for x in shared if x in member.about.inputs}

    def read_values(self, member: Member) -> None:
        """Sort out the member's loads, and read each of its inputs."""
        about = member.about
        if isinstance(about.inputs.get(LOADS), Rows) and member.layers.merged.get(LOADS):
            rows.sort_rows(member, LOADS, member.layers.merged[LOADS], self.loads, self.faults)
            member.layers = member.layers.changed({LOADS: member.rows})
        from_shared = member.layers.only_shared
        for name, given in member.layers.merged.items():
            try:
                if name != LOADS or member.rows or not member.links:
                    about.inputs[name].read(name, given)
            except InputError as error:
                member.errors.append(f"[shared] {error}" if name in from_shared else str(error))
        if member.errors:
            return
        self._join_lists(member)
        layers = member.layers.in_order()
        if not member.rows:  # a workbook may refuse an empty table, which the path will fill
            layers = [{x: layer[x] for x in layer if x != LOADS} for layer in layers]
        defaults = next(x for book, _, x in self.books.values() if book is member.book)
        try:
            found = origins.read(about, defaults, layers)
        except InputError as error:
            member.errors.append(str(error))
            return
        member.values, member.stored, member.filled = found.values, found.stored, [*found.filled]
        member.left_out = [x for x in found.examples if about.inputs[x].applies(found.values)]
        idle = {x for x in from_shared if not about.inputs[x].applies(found.values)}
        member.layers = member.layers.without_shared(idle)

    def _join_lists(self, member: Member) -> None:
        """What all members confirm, or check elsewhere, is added to what this one does."""
        layers, about = member.layers, member.about
        for key in ("confirmed", "checked_elsewhere"):
            if key not in layers.shared or key in about.shadowed:
                continue
            shared = COMMON[key].read(key, layers.shared[key])[1]
            if key == "confirmed":  # but a name that no member has is left to be refused
                others = {x for _, other, _ in self.books.values() for x in other.inputs}
                shared = [x for x in shared if x in about.inputs or x not in others]
            own = COMMON[key].read(key, (layers.case | layers.own).get(key))[1]
            layers.own[key] = list(dict.fromkeys([*own, *shared]))

    def plan(self) -> Plan:
        tables = self._table("members")
        if not 1 <= len(tables) <= MOST_MEMBERS:
            self.faults.append(
                f"It has {len(tables)} members. Give 1 to {MOST_MEMBERS}, each in a table such as "
                "[members.B1]; `count` stands for those that are alike. "
                "`frpbook new job -o job.toml` writes an example."
            )
            tables = {}
        members = {}
        for name, given in tables.items():
            try:
                members[name] = self.member(name, given)
            except PlainError as error:
                self.faults.append(f"{name}: {error}")
        self.share(list(members.values()), all_read=0 < len(members) == len(tables))
        with shown_in(self.titles["unit_system"]):  # for the advice on a bad value
            for member in members.values():
                self.read_values(member)
        self.faults += routes.faults(members, list(tables))
        if self.faults:
            errors = {name: member.errors for name, member in members.items()}
            raise InputError(_listing(self.path, [*self.faults, *named_once(errors)]))
        source = self.titles | {"loads": self.loads, "shared": self.shared, "members": self.carried}
        plain = json.loads(json.dumps(source, default=str))  # TOML has dates, and JSON has none
        return Plan(self.titles, self.loads, members, plain, self.files)


def named_once(errors: Mapping[str, Sequence[str]]) -> list[str]:
    """Each error once, with the members that have it."""
    owners: dict[str, list[str]] = {}
    for name, own in errors.items():
        for error in own:
            owners.setdefault(error, []).append(name)
    return [f"{', '.join(names)}: {error}" for error, names in owners.items()]


def _listing(path: Path, faults: list[str]) -> str:
    if len(faults) == 1:
        return f"{path}: {faults[0]}"
    return "\n- ".join([f"{path} has {len(faults)} faults:", *faults])


def read(data: Mapping[str, Any], path: Path) -> Plan:
    """The plan of the job whose file, at `path`, holds `data`."""
    return _Reader(data, path).plan()
