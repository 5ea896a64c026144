"""Other authors' worked examples give their printed values. Inputs left out take the defaults."""

import json

import pytest
from support import REFERENCE

import frpbook

EXAMPLES = {
    example["id"]: example
    for path in sorted(REFERENCE.glob("published/*.json"))
    for example in json.loads(path.read_bytes())
}


def worked(key):
    return frpbook.calculate(EXAMPLES[key]["workbook"], **EXAMPLES[key]["inputs"])


@pytest.mark.parametrize("key", EXAMPLES)
def test_a_published_example(key):
    results = worked(key).to_dict()["results"]
    wanted = {
        x["name"]: {"value": pytest.approx(x["value"], rel=x["rel_tol"]), "unit": x["unit"]}
        for x in EXAMPLES[key]["expected"]
    }
    assert {name: results.get(name) for name in wanted} == wanted


def test_the_vendors_beam_fails_on_the_concretes_service_stress_alone():
    (failing,) = (x for x in worked("simpson-2020-laminate").checks if x.status == "fail")
    assert "concrete" in failing.name.lower()
    stresses = [x.to("ksi") for x in (failing.demand, failing.limit)]
    assert stresses == pytest.approx([3.36, 2.40], abs=0.005)
