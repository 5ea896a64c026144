"""Every model, by the key that ends the names of its results."""

from collections.abc import Mapping

from frpbook.models.confinement import fuzzy
from frpbook.models.confinement import strength as f_cc
from frpbook.models.confinement.model import TESTED_SIZES, Limit, Model
from frpbook.units import MPa, deg, mm

_STOCKY = Limit("h/b", high=1.5)

MODELS: Mapping[str, Model] = {
    "richart": Model("Richart", f_cc.richart, never="it is for active fluid pressure"),
    "mander": Model(
        "Mander",
        f_cc.mander,
        [Limit("d_t", 0 * mm, strict=True), Limit("p_s/f_co", high=0.3)],
        common=(),
    ),
    "frangou": Model("Frangou", f_cc.frangou),
    "restrepo_de_vino": Model(
        "Restrepo and De Vino", f_cc.restrepo_de_vino, [Limit("F_r/f_co", high=0.3)]
    ),
    "icbo": Model(
        "ICBO",
        f_cc.icbo,
        [_STOCKY, Limit("theta", high=45 * deg), Limit("r_c", 20 * mm, strict=True)],
        common=TESTED_SIZES,
    ),
    "mirmiran": Model("Mirmiran and Shahawy", f_cc.mirmiran),
    "wang_restrepo": Model(
        "Wang and Restrepo", f_cc.wang_restrepo, [Limit("F_w/f_co", high=0.3), _STOCKY]
    ),
    "maalej": Model("Maalej", f_cc.maalej),
    "shehata": Model(
        "Shehata",
        f_cc.shehata,
        [Limit("f_co", 23 * MPa, 30 * MPa), Limit("r_c", 10 * mm), Limit("f_lu/f_co", high=0.8)],
    ),
    "aci_2002": Model("ACI 440.2R-02", f_cc.aci_2002, [_STOCKY, Limit("r_c", 13 * mm)]),
    "chaallal": Model(
        "Chaallal",
        f_cc.chaallal,
        [Limit("k_chaallal", high=0.01), Limit("f_co", 20 * MPa, 44 * MPa)],
    ),
    "campione": Model("Campione and Miraglia", f_cc.campione, square_only=True),
    "lam_teng_2003": Model("Lam and Teng 2003", f_cc.lam_teng_2003, [Limit("x_l", 0.07)]),
    "ilki": Model("Ilki", f_cc.ilki),
    "youssef": Model("Youssef", f_cc.youssef),
    "harajli": Model("Harajli", f_cc.harajli),
    "al_salloum": Model("Al-Salloum", f_cc.al_salloum, [Limit("r_c", 5 * mm)], square_only=True),
    "kumutha": Model(
        "Kumutha", f_cc.kumutha, [Limit("h/b", high=1.67), Limit("f_lu/f_co", high=0.24)]
    ),
    "wu_wang": Model("Wu and Wang", f_cc.wu_wang, square_only=True),
    "toutanji": Model("Toutanji", f_cc.toutanji),
    "lam_teng_2009": Model("Lam and Teng 2009", f_cc.lam_teng_2009, [Limit("rho_K", 0.01)]),
    "fuzzy": Model(
        "Fuzzy (experimental)",
        fuzzy.strength,
        [Limit("h", high=300 * mm), Limit("r_c/b", high=0.4), Limit("f_e", high=14 * MPa)],
        left_out=fuzzy.left_out,
    ),
}
