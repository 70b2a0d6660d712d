"""No page may run inline script, and none has any."""

import re
from html.parser import HTMLParser
from urllib.parse import urlsplit

from tests.support.records import one_of_everything
from tests.support.routes import ROUTES, address


class InlineScripts(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        named = dict(attributes)
        is_script = tag == "script" and "src" not in named and "json" not in named.get("type", "")
        has_handler = any(re.match("on[a-z]|hx-on", name) for name in named)
        if is_script or has_handler or str(named.get("href")).startswith("javascript:"):
            self.found.append(self.get_starttag_text())


def script_sources(policy):
    directives = {name: sources for name, *sources in map(str.split, policy.split(";"))}
    own = [sources for name, sources in directives.items() if name.startswith("script-src")]
    return {source for sources in [directives["default-src"], *own] for source in sources}


def test_the_search_finds_inline_script():
    html = '<script>go()</script><a onclick="go()"><a href="javascript:go()"><script src="/a.js"></script>'
    assert len(InlineScripts(html).found) == 3


def test_every_page_takes_script_from_our_files_alone(owner, client):
    records = one_of_everything(owner)
    quote = owner.api.get(f"/api/v1/quotes/{records['quotes']}/").json()
    invitation = owner.create("invitations", {"email": "other@example.com", "role": "viewer"})
    links = [urlsplit(each["link"]).path for each in (quote, invitation)]
    routes = [route for route in ROUTES if not re.search(r"api/(v1|schema)|\^|health", route)]
    known = [route for route in routes if set(re.findall(r"([\w-]+)/<", route)) <= set(records)]
    shown = set()
    for path in [*links, "/no-such-page/", *(address(route, records) for route in known)]:
        for browser in (client, owner.pages):
            reply = browser.get(path)
            # An attached file is served with no script at all.
            assert script_sources(reply["Content-Security-Policy"]) in ({"'self'"}, {"'none'"}), path
            if reply.get("Content-Type", "").startswith("text/html") and reply.content:
                assert InlineScripts(reply.text).found == [], path
                shown |= {path} if reply.status_code == 200 else set()
    preview = f"/evaluations/{records['evaluations']}/preview/"
    assert {"/", "/api/docs/", "/accounts/login/", preview, *links} <= shown
