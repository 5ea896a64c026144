"""What a revision changed, and whether what the earlier one ordered still passes."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from frpbook.display import utilisation_text
from frpbook.errors import PlainError
from frpbook.inputs.description import COMMON, MARKS
from frpbook.jobs.plan import Role
from frpbook.jobs.record import Members
from frpbook.jobs.run import Computed
from frpbook.memo.verify import same_rows
from frpbook.symbols import lowered

# The inputs that say what FRP is on a member, and how it was put there.
_BUILT = (
    *("laminates", "wraps", "product", "jacket", "system", "scheme", "install_share", "M_install"),
    *("fibre", "f_fu_star", "epsilon_fu_star", "E_f", "t_f", "areal_weight"),
    *("fibre_wrap", "f_wrap_star", "epsilon_wrap_star", "E_wrap", "t_wrap", "wrap_weight"),
    *("n_plies", "w_f", "s_f", "d_fv", "alpha", "A_bar", "u_bar", "n_bars", "d_f", "layout"),
)
_NOT_OF_THE_DESIGN = {*COMMON, *MARKS} - {"confirmed", "checked_elsewhere"}


class Change(NamedTuple):
    member: str
    kind: str  # "member", "input", "standing", "layout", "quantity" or "built"
    name: str
    old: Any
    new: Any


def _differ(old: Any, new: Any) -> bool:
    return not same_rows([{"": old}], [{"": new}])


def _quantities(member: Mapping[str, Any]) -> dict[str, Any]:
    rows = member["tables"].get("bill", ())
    lengths = {f"{row['product']}, {row['width']} wide": row["length"] for row in rows}
    return lengths | {"cost": member["results"].get("cost", {}).get("value")}


def _as_built(name: str, old: Mapping[str, Any], now: Computed) -> Iterator[Change]:
    """The new case, with the old FRP. Its `new` is a standing, or "unknown"."""
    assert now.alone is not None
    built = {key: old["inputs"][key] for key in _BUILT if key in old["inputs"]}
    if now.member.role is Role.COLUMN:
        built.pop("n_bars", None)  # a column's n_bars are its steel
    if "layout" in old["tables"]:
        built["layout"] = old["tables"]["layout"]
    if not built:
        return
    try:
        inputs = now.alone.inputs | built | {"strict": False}
        result = now.loading.added_to(now.member.book.run(inputs, without=["search"]).result)
    except PlainError as error:
        yield Change(name, "built", f"It cannot be checked: {error}", old["standing"], "unknown")
        return
    failed = [check for check in result.checks if check.status == "fail"]
    worst, words = result.governing, ""
    if failed:
        words = f"It fails in {'; '.join(lowered(check.name) for check in failed)}"
    elif result.reasons:
        words = result.reasons[0].rstrip(".")
    elif worst:
        words = f"{worst.name} governs"
    if worst and worst.utilisation is not None and (failed or not result.reasons):
        words += f", at {utilisation_text(worst.utilisation)}"
    yield Change(name, "built", words, old["standing"], result.standing)


def _of_member(name: str, old: Mapping[str, Any], now: Computed, new: Any) -> Iterator[Change]:
    if old.get("count") != now.member.count:
        yield Change(name, "input", "count", old.get("count"), now.member.count)
    if "error" in old or "error" in new or old["workbook"] != new["workbook"]:
        before, after = (x.get("workbook", "not computed") for x in (old, new))
        if before != after:
            yield Change(name, "member", "", before, after)
        return
    for key in dict.fromkeys([*new["inputs"], *old["inputs"]]):
        values = old["inputs"].get(key), new["inputs"].get(key)
        if key not in _NOT_OF_THE_DESIGN and _differ(*values):
            yield Change(name, "input", key, *values)
    if old["standing"] != new["standing"]:
        yield Change(name, "standing", "", old["standing"], new["standing"])
    layouts = old["tables"].get("layout"), new["tables"].get("layout")
    if _differ(*layouts):
        yield Change(name, "layout", "", *layouts)
    before, after = _quantities(old), _quantities(new)
    for key in (x for x in before | after if _differ(before.get(x), after.get(x))):
        yield Change(name, "quantity", key, before.get(key), after.get(key))
    yield from _as_built(name, old, now)


def between(old: Members, new: Members, computed: Mapping[str, Computed]) -> list[Change]:
    changes = [Change(name, "member", "", "present", "removed") for name in old if name not in new]
    for name, member in new.items():
        if name in old:
            changes += _of_member(name, old[name], computed[name], member)
        else:
            changes.append(Change(name, "member", "", "absent", "added"))
    return changes
