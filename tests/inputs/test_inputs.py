"""Bad input stops with a message that names it and the remedy; case files read as saved."""

import json

import pytest
from support import assert_same_numbers

import frpbook
from frpbook.cli import main

FLEXURE = "flexural_strengthening"
BAD = [
    ("fc", "45 MPa", "Did you mean f_c?"),
    ("phi_M_n", "1 kN*m", "a result, not an input"),
    ("b", 500, 'write it as in "500 mm"'),
    ("b", "500 MPa", "does not measure the same thing as mm"),
    ("b", "nan mm", "not a number"),
    ("b", "-500 mm", "cannot be negative"),
    ("b", "2*250 mm", "not evaluated"),
    ("b", None, "needs a value"),
    ("d", "750 mm", "outside the beam"),
    ("w_f", "600 mm", "wider than the soffit"),
    ("n_plies", 2.5, "not a whole number"),
    ("n_plies", 10**9, "from 1 to 50"),
    ("n_plies", True, "not a number"),
    ("f_c", "21 GPa", "Did you mean 21 MPa?"),
    ("f_c", "16 MPa", "at least 17 MPa"),
    ("f_y", "600 MPa", "stops at 555 MPa"),
    ("E_f", "37,000 MPa", "ambiguous"),
    ("epsilon_fu_star", 1.5, "Did you mean 1.5 %"),
    ("epsilon_fu_star", float("nan"), "number"),
    ("fibre", "carbn", "Did you mean carbon?"),
    ("sustained_live", "maybe", "true or false"),
]


@pytest.mark.parametrize(("name", "value", "remedy"), BAD)
def test_bad_input_from_python_and_from_the_command(name, value, remedy, tmp_path, capsys):
    with pytest.raises(frpbook.InputError) as raised:
        frpbook.calculate(FLEXURE, **{name: value})
    assert name in str(raised.value) and remedy in str(raised.value)

    assert main(["run", FLEXURE, "-p", f"{name}={value}", "-o", str(tmp_path / "memo.pdf")]) == 2
    out, error = capsys.readouterr()
    assert out == "" and error.count("\n") == 1 and name in error and remedy in error
    assert not list(tmp_path.iterdir())


def test_harmless_spellings_are_taken():
    typed = {"edition": 2017, "n_plies": 3.0, "fibre": " Carbon", "epsilon_fu_star": "1.5 %"}
    typed |= {"sustained_live": "YES", "b_w": "none", "unit_system": "us"}
    assert_same_numbers(frpbook.calculate(FLEXURE, **typed), frpbook.calculate(FLEXURE))


TEXTS = {
    ".toml": 'project = "Año"\nn_plies = 2\nrevision = 1.10\nb_w = "none"\n',
    ".yaml": "project: Año\nn_plies: 2\nrevision: 1.10\nb_w: null\n",
    ".json": '{"project": "Año",\n"n_plies": 2, "revision": 1.10, "b_w": null}',
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("suffix", TEXTS)
def test_a_case_file_reads_however_it_was_saved(tmp_path, suffix, encoding):
    path = tmp_path / f"my case{suffix.upper()}"
    path.write_bytes(TEXTS[suffix].replace("\n", "\r\n").encode(encoding))
    inputs = frpbook.calculate(FLEXURE, **frpbook.load_case(FLEXURE, path)).inputs
    assert [inputs[x] for x in ("project", "n_plies", "revision", "b_w")] == [
        "Año",
        2,
        "1.10",
        None,
    ]


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.toml", b"b = 500 mm", "with the quotes"),
        ("a.toml", b'[beam]\nb = "500 mm"', "A case file is flat"),
        ("a.toml", b"", "holds no inputs"),
        ("a.yaml", b"b: 1 m\nb: 2 m", "given twice"),
        ("a.yaml", b"- 1\n- 2", "holds no inputs"),
        ("a.json", b'{"b": ', "Cannot read"),
        ("a.json", b"[" * 100000, "Cannot read"),
        ("a.toml", "b = “500 mm”".encode(), "straight quotation marks"),
        ("a.toml", b'b = "1 m"\nB = "2 m"', "in different letter cases"),
        ("a.toml", b'b = "1 m"\nD = "600 mm"', "d is a depth and D a diameter"),
        ("a.yaml", "project: Балка".encode("cp1251"), "line 1 is neither UTF-8 nor"),
        ("a.yaml", "b: 1 m\nproject: 大桥".encode("gbk"), "line 2 is neither UTF-8 nor"),
        ("a.yaml", "project: Słup".encode("cp1250"), "Save the file as UTF-8"),
        ("a.yaml", "project: Año".encode("cp850"), "Save the file as UTF-8"),
        ("a.yaml", "project: Año\nmember: ".encode() + b"\xe9", "UTF-8 text, but line 2"),
        ("a.yaml", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0", "not a text file"),
        ("a.pdf", b"%PDF-1.7", "holds no frpbook record"),
        ("a.csv", b"b\n1 m", "use `frpbook batch`"),
        ("a.txt", b"b = 1", "is not a case file"),
        ("a.toml", b" " * 6_000_000, "the limit for such a file is 5 MB"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_case_file_is_refused(tmp_path, name, data, cause):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(frpbook.InputError, match=cause):
        frpbook.calculate(FLEXURE, **frpbook.load_case(FLEXURE, tmp_path / name))


def test_western_text_is_not_taken_for_another_encoding(tmp_path):
    project = "«Ação» – Größe 5 m² × 2°, ¿Nº 1? “É” 3 €…"
    (tmp_path / "a.yaml").write_bytes(f"project: {project}".encode("cp1252"))
    assert frpbook.load_case(FLEXURE, tmp_path / "a.yaml") == {"project": project}


@pytest.mark.parametrize("suffix", TEXTS)
def test_a_case_pasted_from_a_web_page_is_read(tmp_path, suffix):
    (tmp_path / f"a{suffix}").write_bytes(TEXTS[suffix].replace(" ", "\xa0").encode())
    assert frpbook.load_case(FLEXURE, tmp_path / f"a{suffix}")["revision"] == "1.10"


def test_names_in_another_letter_case_are_taken(tmp_path):
    (tmp_path / "a.toml.txt").write_text('D = "600 mm"\nF_C = "30 MPa"')
    assert frpbook.load_case(FLEXURE, tmp_path / "a.toml.txt") == {"d": "600 mm", "f_c": "30 MPa"}


def test_printed_json_is_a_case_file(tmp_path):
    first = frpbook.calculate(FLEXURE, n_plies=5).to_dict()
    (tmp_path / "out.json").write_text(json.dumps(first))
    again = frpbook.calculate(FLEXURE, **frpbook.load_case(FLEXURE, tmp_path / "out.json"))
    assert again.to_dict() == first
