"""The rows of `loads` and `carries`: loads of a member's own, named loads, and `from` rows."""

import json
from collections.abc import Collection, Mapping
from typing import Any

from frpbook.errors import InputError, quoted, suggestion
from frpbook.inputs.kinds import Choice, Flag, Input, Measure, Number
from frpbook.inputs.rows import Rows
from frpbook.jobs.plan import CARRIES, Link, Member

NamedLoads = Mapping[str, list[dict[str, Any]]]
CARRIED = Rows(
    "Service loads on the column",
    {
        "kind": Choice("Kind", ["dead", "live"]),
        "load": Measure("Load", "kN", 0, 400_000),
    },
)
_OF_LINK: dict[str, Input] = {
    "start": Measure("Start", "m", 0, 400, none="the left end"),
    "end": Measure("End", "m", 0, 400, none="the right end"),
    "factor": Number("Factor", 0.001, 100),
    "confirmed": Flag("The engineer answers for this row"),
}
_LINK_KEYS = ("from", "support", *_OF_LINK)
_MOST_ROWS = 400


def folded(table: Mapping[Any, Any], keys: Collection[str]) -> dict[str, Any]:
    """`table`, with those of `keys` that it has in another letter case put right."""
    renamed: dict[str, Any] = {}
    for typed, value in table.items():
        key = str(typed).strip()
        if key.lower() in keys and key.lower() not in table and key.lower() not in renamed:
            key = key.lower()
        renamed[key] = value
    return renamed


def _as_list(given: Any) -> list[Any]:
    if isinstance(given, str) and given.lstrip().startswith("["):
        try:
            given = json.loads(given, parse_float=str)
        except (ValueError, RecursionError):
            return [given]
    return list(given) if isinstance(given, list | tuple) else [given]


def read_named(table: Mapping[str, Any], faults: list[str]) -> dict[str, list[dict[str, Any]]]:
    """[loads]. Each is one row, or a list of rows that always go together."""
    named = {}
    for name, given in table.items():
        rows = [x for x in _as_list(given) if isinstance(x, Mapping)]
        named[name] = [folded(row, ("kind", "load", "start", "end", "load_end")) for row in rows]
        complete = all({"kind", "load"} <= row.keys() for row in named[name])
        if not rows or len(rows) < len(_as_list(given)) or not complete:
            faults.append(
                f"loads.{name} = {quoted(given)} is not a load. Give its kind and its size, as "
                '{ kind = "live", load = "5 kN/m2" }.'
            )
            named[name] = []
    return named


def _link(row: dict[str, Any], carrier: str, where: str) -> Link:
    unknown = [key for key in row if key not in _LINK_KEYS]
    if unknown:
        raise InputError(
            f"{quoted(unknown[0])} has no place in a `from` row."
            f"{suggestion(unknown[0], _LINK_KEYS)} Its keys are {', '.join(_LINK_KEYS)}."
        )
    cells = {key: kind.read(key, row[key])[0] for key, kind in _OF_LINK.items() if key in row}
    support = str(row.get("support") or "").strip().upper()
    return Link(str(row["from"]).strip(), carrier, where, support, **cells)


def _by_name(row: dict[str, Any], named: NamedLoads, member: Member) -> list[dict[str, Any]]:
    name = str(row["name"]).strip()
    if name not in named:
        known = f"The named loads are: {', '.join(named)}." if named else "Add it to [loads]."
        raise InputError(
            f"no load is named {quoted(name)}.{suggestion(name, named)} {known} Or give the load "
            'here, as { kind = "live", load = "5 kN/m2" }.'
        )
    member.named_loads.append(name)
    placing = {key: value for key, value in row.items() if key != "name"}
    return [load | placing for load in named[name]]


def sort_rows(member: Member, key: str, given: Any, named: NamedLoads, faults: list[str]) -> None:
    """Fill in the member's `links` and `rows` from what was given for `key`."""
    kind = CARRIED if key == CARRIES else member.about.inputs[key]
    entries = _as_list(given)
    if len(entries) > _MOST_ROWS:
        faults.append(f"{member.name}: {key} has {len(entries)} rows. Give {_MOST_ROWS} at most.")
        return
    for number, entry in enumerate(entries, 1):
        where = f"{key}, row {number}"
        typed = entry if isinstance(entry, Mapping) else {"name": entry}
        row = folded(typed, (*_LINK_KEYS, "name", "kind", "load"))
        try:
            if "from" in row:
                member.links.append(_link(row, member.name, where))
                continue
            if "support" in row:
                raise InputError('it names a support, but no member. Add from = "B1", say.')
            loads = _by_name(row, named, member) if "name" in row else [row]
        except InputError as error:
            faults.append(f"{member.name}: {where}: {error}")
            continue
        for load in loads:
            try:
                kind.read(key, [load])
            except InputError as error:  # it was read as the only row of a table
                called = f"{where} ({row['name']})" if "name" in row else where
                member.errors.append(str(error).replace(f"{key}, row 1", called, 1))
            else:
                member.rows.append(load)
