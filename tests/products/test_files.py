"""Product files: read in each format, refused by key, and carried whole in a memo."""

import json

import pytest
import yaml
from members import NAME
from sold import A_SECONDARY, FABRIC, PLATE, STRIP, with_products

import frpbook
from frpbook.cli import main
from frpbook.inputs.readings import as_toml
from frpbook.products import catalogue

FLEXURE, SHEAR, COLUMN = "flexural_strengthening", "shear_strengthening", "column_jacket"
FILLED = ("fibre", "f_fu_star", "epsilon_fu_star", "E_f", "t_f")


def toml(table):
    return "".join(f"{key} = {as_toml(value)}\n" for key, value in table.items())


def bare(name, case):
    return {x: y for x, y in frpbook.load_case(name, case).items() if x not in FILLED}


@pytest.mark.parametrize(
    ("suffix", "write"), [("toml", toml), ("yaml", yaml.safe_dump), ("json", json.dumps)]
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_its_table(tmp_path, suffix, write, encoding):
    path = tmp_path / f"plate.{suffix}"
    path.write_text(write(PLATE), encoding=encoding, newline="\r\n")
    found = catalogue.load_product(path)
    assert found == catalogue.load_product(PLATE)
    assert (found.modulus, found.rupture_strain, found.most_layers) == (
        165000,
        pytest.approx(0.017),
        2,
    )


@pytest.mark.parametrize(
    ("name", "case"), [(FLEXURE, "t_beam"), (SHEAR, "case_study_sheet"), (COLUMN, "square_column")]
)
def test_one_product_serves_every_section_sheet_as_its_numbers_would(name, case):
    typed = {"fibre": "carbon", "epsilon_fu_star": 0.015, "E_f": "230 GPa", "t_f": "0.166 mm"}
    typed |= {} if name == COLUMN else {"f_fu_star": "3800 MPa"}
    sold, plain = (
        frpbook.calculate(name, **bare(name, case) | x) for x in ({"product": FABRIC}, typed)
    )
    assert sold.checks == plain.checks and sold.assumed == []
    with pytest.raises(frpbook.InputError, match=r"t_f.*product"):
        frpbook.calculate(name, **bare(name, case) | {"product": FABRIC, "t_f": "0.33 mm"})


@pytest.mark.parametrize(("name", "case"), [(SHEAR, "case_study_sheet"), (COLUMN, "square_column")])
@pytest.mark.parametrize("product", [PLATE, STRIP])
def test_only_a_fabric_can_be_wrapped(name, case, product):
    with pytest.raises(frpbook.InputError, match="fabric"):
        frpbook.calculate(name, **bare(name, case) | {"product": product})


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"modulus": None}, "modulus"),
        ({"modulus": "165"}, "modulus.*no unit.*165 GPa"),
        ({"thicknes": "1.2 mm"}, "thicknes.*Did you mean thickness"),
        ({"basis": "fibre"}, "basis.*fabric"),
        ({"price": "300 €"}, "price.*leave out the currency"),
        ({"widths": []}, "widths"),
        ({"resin": "6.5 kg/m"}, "resin.*kg/m2"),
    ],
)
def test_a_bad_file_names_itself_the_key_and_the_remedy(tmp_path, change, words):
    path = tmp_path / "mine.toml"
    path.write_text(toml({x: y for x, y in (PLATE | change).items() if y is not None}), "utf-8")
    with pytest.raises(frpbook.InputError, match=rf"(?s)mine.toml.*{words}"):
        frpbook.calculate(FLEXURE, **bare(FLEXURE, "slab") | {"product": str(path)})


def test_mean_values_are_doubted():
    inputs = bare(FLEXURE, "slab") | {"product": PLATE | {"values": "mean"}}
    result = frpbook.calculate(FLEXURE, **inputs)
    assert result.standing == "incomplete" and "mean" in result.doubts[0]


def test_a_memo_verifies_after_the_products_file_is_deleted(tmp_path):
    (tmp_path / "plate.toml").write_text(toml(PLATE), "utf-8")
    case = with_products(A_SECONDARY | {"b_w": "350 mm"}, ["plate.toml"], ["carbon_fabric_82"])
    (tmp_path / "beam.toml").write_text(toml(case), "utf-8")
    memo = tmp_path / "memo.html"
    assert main(["run", NAME, str(tmp_path / "beam.toml"), "--brief", "-o", str(memo)]) == 0
    (tmp_path / "plate.toml").unlink()
    assert main(["verify", str(memo)]) == 0
    assert "plate.toml" not in memo.read_text("utf-8")


def test_the_generic_products_are_listed_described_and_unpriced(capsys):
    assert main(["list"]) == 0
    listing = capsys.readouterr().out
    for name, product in catalogue.shipped().items():
        assert name in listing and product.price is None
        assert main(["describe", name]) == 0 and "It is generic" in capsys.readouterr().out


def test_a_blank_product_is_refused_until_it_is_filled_in_and_is_never_overwritten(tmp_path):
    path = tmp_path / "mine.toml"
    assert main(["new", "product", "-o", str(path)]) == 0
    with pytest.raises(frpbook.InputError, match=r"mine\.toml"):
        catalogue.load_product(path)
    path.write_text("mine")
    assert main(["new", "product", "-o", str(path)]) == 2 and path.read_text() == "mine"
