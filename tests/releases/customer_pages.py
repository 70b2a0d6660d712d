"""The words on each sent quote's page, as its customer reads them. This runs in `shearworks shell`."""

import json
from datetime import datetime
from html.parser import HTMLParser
from pathlib import Path
from unittest.mock import patch
from urllib.parse import urlsplit

from django.test import Client
from django.test.utils import setup_test_environment

from tests.releases import kept

# These do not break a word or a line, so a space that appears beside one is a change.
INLINE_TAGS = {"a", "b", "em", "span", "strong", "sub", "sup", "tspan"}


class _MainText(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.pieces = []
        self.feed(html[html.index("<main") : html.index("</main>")])

    def handle_starttag(self, tag, attrs):
        self.handle_endtag(tag)

    def handle_endtag(self, tag):
        self.pieces.append("" if tag in INLINE_TAGS else "\0")

    def handle_data(self, data):
        self.pieces.append(data)


def lines_of(html):
    lines = (" ".join(line.split()) for line in "".join(_MainText(html).pieces).split("\0"))
    return [line for line in lines if line]


def read_all(replies, moment):
    with patch("django.utils.timezone.now", lambda: moment):
        return {
            quote["reference"]: lines_of(Client().get(urlsplit(quote["link"]).path).text)
            for quote in replies["/api/v1/quotes/"]["json"]["results"]
        }


def read_again(release, output):
    setup_test_environment()
    earlier = kept.read(Path(release) / kept.REPLIES)
    pages = read_all(earlier["replies"], datetime.fromisoformat(earlier["moment"]))
    Path(output).write_text(json.dumps(pages))
