from io import BytesIO

import pytest
from pypdf import PdfReader

from seismic.documents.rendering import RenderFailed, render_pdf

PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'


def test_a_static_file_is_read():
    assert render_pdf('<img src="/static/mark.svg">').startswith(b"%PDF")


@pytest.mark.parametrize(
    "address", ["file://{path}", "/static/{path}", "/static/..%2f..%2f..%2f..{path}", "/static/no.png"]
)
def test_nothing_else_is(tmp_path, address):
    path = tmp_path / "private.svg"
    path.write_text(PICTURE)
    with pytest.raises(RenderFailed):
        render_pdf(f'<img src="{address.format(path=path)}">')


@pytest.mark.parametrize(
    "html",
    ['<img src="/static/css/print.css">', '<svg width="9" height="9"><g transform="scale()"/></svg>'],
)
def test_a_picture_that_cannot_be_drawn_is_not_left_out(html):
    with pytest.raises(RenderFailed):
        render_pdf(html)


def test_a_space_at_the_end_of_a_paragraph_does_not_change_where_its_lines_break():
    def lines(ending):
        widths = [90 + step / 2 for step in range(80)]
        html = "".join(f'<p style="width: {width}px">Not a sealed design.{ending}</p>' for width in widths)
        return [page.extract_text() for page in PdfReader(BytesIO(render_pdf(html))).pages]

    assert lines("\n  ") == lines("")
