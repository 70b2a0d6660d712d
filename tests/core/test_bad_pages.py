"""Submits every page's form with each field made invalid in turn, and expects no server error."""

import random
import re
from html.parser import HTMLParser

import hypothesis
import pytest
from django.db import transaction

from tests.accounts.test_every_route import PRIVATE
from tests.support.records import one_of_everything
from tests.support.routes import address

JUNK = [
    "",
    "0",
    "-1",
    "NaN",
    "1e400",
    "9" * 400,
    "\x00",
    "²",
    "'\"<b>",
    "a\tb\n1;2",
    "0001-01-01",
    "x" * 3000,
]
CALCULATORS = [
    "/",
    *(f"/base-shear/{key}/" for key in ("asce7-elf", "site", "boca", "ubc88", "tier1", "systems")),
]
TRIES_FOR_A_FORM = hypothesis.settings().max_examples // 20


class Forms(HTMLParser):
    """Each form's action, method and the values that a browser would send."""

    def __init__(self, page):
        super().__init__()
        self.found, self.name = [], None
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.found.append((given.get("action") or "", given.get("method", "get"), {}))
        elif tag in ("select", "textarea"):
            self.name = given.get("name")
            self.keep(self.name, "")
        elif tag == "option" and "selected" in given:
            self.keep(self.name, given["value"])
        elif tag == "input" and (given.get("type") not in ("radio", "checkbox") or "checked" in given):
            self.keep(given.get("name"), given.get("value") or "")

    def handle_data(self, text):
        if self.lasttag == "textarea" and text.strip():
            self.keep(self.name, text)

    def keep(self, name, value):
        if name and self.found:
            self.found[-1][2][name] = value


@pytest.mark.slow
def test_no_spoilt_field_gives_a_server_error(owner):
    records, chance, tried = one_of_everything(owner), random.Random(1), set()
    for path in [
        *CALCULATORS,
        *(address(route, records) for route in PRIVATE if not route.startswith("api/")),
    ]:
        page = owner.pages.get(path)
        for action, method, values in (
            Forms(page.text).found if page.get("Content-Type", "").startswith("text/html") else ()
        ):
            target = action.partition("#")[0] or path
            kind = re.sub(r"answers/[\w-]+", "answers", target)
            if kind in tried or "logout" in target or not values:
                continue
            tried.add(kind)
            for _ in range(min(TRIES_FOR_A_FORM, len(JUNK) * len(values))):
                spoilt = values | {chance.choice(sorted(values)): chance.choice(JUNK)}
                with transaction.atomic():
                    assert getattr(owner.pages, method)(target, spoilt).status_code < 500
                    transaction.set_rollback(True)
    assert len(tried) > 30
