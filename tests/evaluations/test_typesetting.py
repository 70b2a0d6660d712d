import pytest

from tests.support.evaluating import Evaluating
from tests.support.markup import compact

FRAME = {"building_type": "S1", "levels": [{"height_ft": 14, "weight_kip": 1000}]}


def test_the_building_type_s1_is_not_set_like_the_acceleration(owner):
    work = Evaluating.start(owner, analysis=FRAME | {"ss": 1.2, "s1": 0.4, "site_class": "C"})
    html = owner.pages.get(f"{work.page}preview/").text
    assert ">S1, 1<" in html
    assert ">S1, Collapse Prevention, high seismicity<" in compact(html)
    assert "F<sub>v</sub> S<sub>1</sub>" in html


def test_a_screening_tells_the_type_s1_from_the_acceleration(owner):
    inputs = {"building_type": "S1", "ss": 1.2, "s1": 0.45, "stories": 3, "soil": "D"}
    hall = owner.create("buildings", {"name": "Sample Hall"})["id"]
    screening = owner.create("screenings", {"building": hall, "inputs": inputs})["id"]
    html = owner.pages.get(f"/screenings/{screening}/").text
    assert "Type S1, high region" in html
    assert "S<sub>1</sub> 0.45 g" in html


@pytest.mark.parametrize("bullet", ["- ", "•\t", "\uf0b7\t", "\uf0b7 ", "\uf0a7\t", "·    "])
def test_a_list_pasted_from_word_is_a_list_on_the_form(owner, bullet):
    work = Evaluating.start(owner, scope=f"{bullet}Drawings\n{bullet}A site visit\n-5 ft is the base.")
    html = owner.pages.get(f"{work.page}preview/").text
    assert "<li>Drawings</li><li>A site visit</li></ul>" in compact(html)
    assert "<p>-5 ft is the base.</p>" in compact(html)
