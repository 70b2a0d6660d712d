"""What a release stored opens whole, and what was written against its API keeps working."""

import copy
import json

import pytest

from tests.releases import kept
from tests.releases.compatibility import breaks
from tests.support.product import Product
from tests.support.schema import published

each_release = pytest.mark.parametrize("release", kept.RELEASES, ids=lambda folder: folder.name)
CALCULATOR = "/api/v1/calc/cripple-wall/"


def losses(earlier, later, where):
    """A later release may add fields and entries, and nothing else."""
    if isinstance(earlier, dict) and isinstance(later, dict):
        return [
            loss
            for name, value in earlier.items()
            if name != "count" or "results" not in earlier
            for loss in losses(value, later.get(name, "(gone)"), f"{where}.{name}")
        ]
    if isinstance(earlier, list) and isinstance(later, list) and len(earlier) == len(later):
        return [loss for pair in zip(earlier, later, strict=True) for loss in losses(*pair, f"{where}[]")]
    if isinstance(earlier, list) and isinstance(later, list):
        remaining = iter(later)
        if all(any(not losses(entry, other, where) for other in remaining) for entry in earlier):
            return []
    return [] if earlier == later else [f"{where}: {earlier!r:.80} became {later!r:.80}"]


@each_release
def test_its_backup_opens_whole_and_its_customers_read_the_same_words(release, tmp_path):
    product = Product(tmp_path / "data").migrated()
    product.manage("restore", release / kept.BACKUP)
    product.call("tests.releases.replies.ask_again", release, tmp_path / "now")
    earlier = kept.read(release / kept.REPLIES)["replies"]
    assert losses(earlier, kept.read(tmp_path / "now"), "") == []
    product.call("tests.releases.customer_pages.read_again", release, tmp_path / "pages")
    assert json.loads((tmp_path / "pages").read_text()) == kept.read(kept.find(release, kept.CUSTOMER_PAGES))


@each_release
def test_its_api_still_works(release):
    assert breaks(kept.read(release / kept.SCHEMA), published()) == []


def test_a_loss_is_noticed_and_an_addition_is_not():
    earlier = {"name": "Hall", "year": 1950, "ratings": [{"level": "V"}], "photos": [1, 2], "items": [1, 2]}
    later = {"year": 1950, "ratings": [{"level": "IV"}], "photos": [2, 3, 4], "items": [1, 3, 2], "new": True}
    assert [loss.partition(":")[0] for loss in losses(earlier, later, "")] == [
        ".name",
        ".ratings[].level",
        ".photos",
    ]


@pytest.fixture(scope="module")
def first_schema():
    schema = kept.read(kept.RELEASES[0] / kept.SCHEMA)
    return schema | {"paths": {CALCULATOR: schema["paths"][CALCULATOR]}}


def sent(schema):
    return schema["components"]["schemas"]["HouseRequest"]


def answered(schema):
    reply = schema["paths"][CALCULATOR]["post"]["responses"]["200"]["content"]["application/json"]
    return schema["components"]["schemas"][reply["schema"]["$ref"].rpartition("/")[2]]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda schema: schema["paths"].clear(), "is gone"),
        (lambda schema: sent(schema)["properties"].pop("stories"), ".stories is gone"),
        (lambda schema: sent(schema)["required"].append("weight_psf"), ".weight_psf is now required"),
        (lambda schema: sent(schema)["properties"]["length_ft"].update(maximum=99), "a narrower maximum"),
        (lambda schema: sent(schema)["properties"]["length_ft"].update(type="integer"), "and is integer"),
        (lambda schema: answered(schema)["properties"].pop("warnings"), ".warnings is gone"),
        (
            lambda schema: answered(schema)["properties"]["warnings"].update(type=["array", "null"]),
            "may now be null",
        ),
        (lambda schema: sent(schema)["properties"]["length_ft"].update(maximum=999), None),
        (lambda schema: answered(schema)["properties"].update(more={"type": "string"}), None),
    ],
)
def test_a_break_is_noticed_and_an_addition_is_not(first_schema, change, expected):
    later = copy.deepcopy(first_schema)
    change(later)
    assert [each.endswith(expected) for each in breaks(first_schema, later)] == ([True] if expected else [])
