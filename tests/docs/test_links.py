"""Links in the docs, and mentions of the docs in other files, lead somewhere."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INDEX = ROOT / "docs/README.md"
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]
SOURCE_FOLDERS = [
    ".ci",
    "benchmarks",
    "evaluations",
    "retrofit",
    "scripts",
    "seismic",
    "static",
    "templates",
    "tests",
]
SOURCE_FILES = [".env.example", "Dockerfile", "docker-compose.yml", "pyproject.toml"]


def prose(page):
    """Returns the page without its code blocks, where a # starts a comment and not a heading."""
    return re.sub(r"(?ms)^ *```.*?^ *```", "", page.read_text())


def anchors(page):
    """Returns the anchors that GitHub gives to the page's headings."""
    headings = re.findall(r"(?m)^#+ (.+)$", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def relative_links(page):
    """Yields the file and the anchor of each link or image that stays inside the project."""
    for link in re.findall(r"\]\((?!https?:|mailto:)([^)\s]+)\)", prose(page)):
        path, _, anchor = link.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def source_files():
    yield from (ROOT / name for name in SOURCE_FILES)
    for folder in SOURCE_FOLDERS:
        yield from (path for path in (ROOT / folder).rglob("*") if path.is_file() and path.suffix != ".pyc")


def test_every_relative_link_and_anchor_resolves():
    broken = [
        f"{page.relative_to(ROOT)} links to {target}#{anchor}"
        for page in PAGES
        for target, anchor in relative_links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_every_page_is_in_the_index():
    listed = {target for target, _ in relative_links(INDEX)}
    assert set(ROOT.glob("docs/**/*.md")) - listed == {INDEX}


def test_every_docs_path_named_in_source_exists():
    named = {
        name: path.relative_to(ROOT)
        for path in source_files()
        for name in re.findall(r"(?<![\w/])docs/[\w/-]+\.\w+", path.read_text(errors="replace"))
    }
    assert "docs/operating/deployment.md" in named
    assert {name: path for name, path in named.items() if not (ROOT / name).exists()} == {}
