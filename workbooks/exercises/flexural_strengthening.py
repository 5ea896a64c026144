"""The answers to the exercises of flexural_strengthening. Try them before you read on."""

import frpbook
from frpbook.sheet.result import Result
from frpbook.units import MPa, mm
from frpbook.workbook.exercises import Answer


def _beam(**changes: object) -> Result:
    return frpbook.calculate("flexural_strengthening", **changes)


def twice_the_plies() -> Answer:
    three, six = _beam(), _beam(n_plies=6)
    return Answer(
        six.epsilon_fd,
        f"The debonding strain falls by √2 as the thickness doubles. M_n does rise, from "
        f"{three.M_n} to {six.M_n}, but the steel reaches only {six.epsilon_s:.4f}, so phi falls "
        f"to {six.phi:.2f} and the design strength from {three.phi_M_n} to {six.phi_M_n}.",
        slips={
            "The number of plies is under the square root.": three.epsilon_fd / 2,
            "That is for three plies. A thicker laminate peels sooner.": three.epsilon_fd,
            "That is the rupture limit. The laminate peels first.": 0.9 * six.epsilon_fu,
        },
    )


def prop_the_beam() -> Answer:
    loaded, propped = _beam(n_plies=1), _beam(n_plies=1, M_install="0 kN*m")
    return Answer(
        propped.f_fe,
        "The concrete crushes first, so the FRP takes whatever strain the soffit has gained since "
        f"bonding, and propping gives it more. phi_M_n goes from {loaded.phi_M_n} to "
        f"{propped.phi_M_n}, and the steel's service stress from {loaded.f_ss} to {propped.f_ss}.",
        slips={
            "That is with the dead load on the beam. Propped, epsilon_bi is 0.": loaded.f_fe,
            "The concrete crushes before the FRP reaches its limit.": (
                propped.f_fe * propped.epsilon_fd / propped.epsilon_fe
            ),
        },
    )


def a_stronger_laminate() -> Answer:
    first, stronger = _beam(), _beam(f_fu_star="1242 MPa", epsilon_fu_star=0.03)
    return Answer(
        stronger.f_fe / stronger.f_fu,
        f"It peels at the same {stronger.f_fe}, and phi_M_n stays at {stronger.phi_M_n}. Bond "
        "depends on the concrete and on the laminate's stiffness, and not on the fibre's strength.",
        slips={
            "That is the first laminate's share. Does the stress rise?": first.f_fe / first.f_fu,
            "Reduce the maker's strength by C_E.": stronger.f_fe / (1242 * MPa),
        },
    )


def find_the_mistake() -> Answer:
    beam, block = _beam(), 21 * MPa * 500 * mm * 121 * mm
    return Answer(
        0.85 * beam.beta_1_0 * block,
        f"The steel alone pulls with {3201 * mm**2 * beam.f_s}, so c must be far deeper: {beam.c}. "
        "The publication's forces seemed to balance only because alpha_1 was 1.70 and the FRP's "
        "stress went in a thousand times too small.",
        slips={
            "The block's stress is 0.85 f_c, and its depth is beta_1 c. Use both.": 0.85 * block,
            "Those are the publication's factors, which cannot be.": 1.70 * 0.621 * block,
        },
    )


def over_the_support() -> Answer:
    tee = {"b": "1200 mm", "b_w": "300 mm", "h_f": "120 mm", "h": "600 mm", "w_f": "300 mm"}
    tee |= {"d": "540 mm", "A_s": "4Ø20"}
    hogging, sagging = _beam(**tee, moment="hogging"), _beam(**tee)
    return Answer(
        hogging.phi_M_n_0,
        "In hogging the slab is in tension, so only the web is compressed. The block is four times "
        f"as deep as in sagging, where the same bars would give {sagging.phi_M_n_0}.",
        slips={
            "The flange is on the tension side, and does not count.": sagging.phi_M_n_0,
            "You left out phi.": hogging.phi_M_n_0 / 0.9,
        },
    )
