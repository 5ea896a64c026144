"""Input names that a user's file gives in another letter case, or with a prime."""

from collections.abc import Iterable

from frpbook.errors import InputError
from frpbook.inputs.description import Description


def primed(description: Description) -> dict[str, str]:
    """The input that each spelling with a prime stands for: A_s', A'_s, As' or A's."""
    inputs = description.inputs
    found: dict[str, str] = {}
    for name in inputs:
        # The prime of f'c says only that it is the specified strength.
        if name.endswith("_prime") or (name == "f_c" and "f_c_prime" not in inputs):
            plain = name.removesuffix("_prime")
            letter, _, below = plain.partition("_")
            for x in "'′’´":
                forms = [plain + x, letter + below + x, letter + x + below, f"{letter}{x}_{below}"]
                found |= dict.fromkeys(forms, name)
    return found


def input_names(
    typed: Iterable[str], description: Description, file: str, faults: list[str] | None = None
) -> dict[str, str]:
    """The input that each name stands for, where it stands for one.

    A name with two readings is an error; or, given `faults`, it is added there and stands for "".
    """

    def refuse(name: str, fault: str) -> None:
        if faults is None:
            raise InputError(f"{file}: {fault}")
        faults.append(fault)
        unclear.append(name)

    unclear: list[str] = []
    found, inputs, primes = {}, description.inputs, primed(description)
    folded: dict[str, list[str]] = {}
    for name in inputs:
        folded.setdefault(name.casefold(), []).append(name)
    for name in typed:
        alike = folded.get(name.casefold(), [])
        if name in inputs:
            found[name] = name
        elif name in primes:
            found[name] = primes[name]
        elif len(alike) > 1:
            refuse(
                name,
                f"{name} could be {' or '.join(alike)}, which are different inputs. "
                "Give its name in the right letter case.",
            )
        elif alike and name not in description.results:
            found[name] = alike[0]
    recased = [name for name in found if name != found[name] and name not in primes]
    if recased in (["d"], ["D"]):  # every other name is in its right case, so this one is meant
        refuse(
            recased[0],
            f"{recased[0]} is not an input of {description.name}, as d is a depth and D "
            f"a diameter. Write {found[recased[0]]} if you mean that, or else remove it.",
        )
    return found | dict.fromkeys(unclear, "")
