"""Input names that a user's file gives in another letter case."""

from collections.abc import Iterable

from frpbook.errors import InputError
from frpbook.sheet.description import Description


def input_names(typed: Iterable[str], description: Description, file: str) -> dict[str, str]:
    """The input that each name stands for, where it stands for one."""
    found, inputs = {}, description.inputs
    for name in typed:
        alike = [x for x in inputs if x.casefold() == name.casefold()]
        if name in inputs:
            found[name] = name
        elif len(alike) > 1:
            raise InputError(
                f"{file}: {name} could be {' or '.join(alike)}, which are different inputs. "
                "Give its name in the right letter case."
            )
        elif alike and name not in description.results:
            found[name] = alike[0]
    recased = [name for name in found if name != found[name]]
    if recased in (["d"], ["D"]):  # every other name is in its right case, so this one is meant
        raise InputError(
            f"{file}: {recased[0]} is not an input of {description.name}, as d is a depth and D "
            f"a diameter. Write {found[recased[0]]} if you mean that, or else remove it."
        )
    return found
