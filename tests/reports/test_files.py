import zlib

import pytest

from evaluations.reports import limits, reading
from evaluations.reports.reading import caan_from_name, read_reports
from tests.support.reports import pdf_of, report_pdf


def endless_pdf():
    """Returns a PDF whose one page draws a form that draws the next ten times, and so on, twelve deep."""
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Count 1/Kids[3 0 R]>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R/Resources<</XObject<</X 5 0 R>>>>>>",
    ]
    drawing = "q Q " * 20_000 + "/X Do " * 10
    for number in range(4, 16):
        keys = (
            f"/Subtype/Form/BBox[0 0 9 9]/Resources<</XObject<</X {number + 1} 0 R>>>>/Length {len(drawing)}"
        )
        objects.append(f"<<{keys}>>\nstream\n{drawing}\nendstream")
    return unindexed_pdf([each.encode() for each in objects])


def swelling_pdf():
    """Returns a small PDF whose page unpacks to 512 MB of spaces."""
    packer = zlib.compressobj(9)
    first, repeated = (packer.compress(b" " * 2**20) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    stream = first + repeated * 511
    return unindexed_pdf(
        [
            b"<</Type/Catalog/Pages 2 0 R>>",
            b"<</Type/Pages/Count 1/Kids[3 0 R]>>",
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R>>",
            b"<</Length %d/Filter/FlateDecode>>\nstream\n%s\nendstream" % (len(stream), stream),
        ]
    )


def unindexed_pdf(objects):
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % pair for pair in enumerate(objects, 1))
    return b"%PDF-1.4\n" + body + b"trailer\n<</Root 1 0 R>>\n%%EOF\n"


def test_each_bad_file_fails_alone_and_by_name(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CPU_SECONDS", 2)
    monkeypatch.setattr(limits, "MAX_MEMORY_BYTES", 150 * 2**20)
    monkeypatch.setattr(limits, "MAX_BYTES", 2**21)
    sound = report_pdf()
    files = [
        ("first.pdf", sound, "", True),
        ("empty.pdf", b"", "empty", False),
        ("text.pdf", b"Rating: V", "not a PDF", False),
        ("cut.pdf", sound[:900], "damaged", False),
        ("locked.pdf", report_pdf(password="sample"), "encrypted", False),
        ("no-copying.pdf", report_pdf(password=""), "", True),
        ("heavy.pdf", sound + b" " * 2**21, "too large", False),
        ("long.pdf", pdf_of(*[[]] * 2001), "2,000 pages", False),
        ("endless.pdf", endless_pdf(), "too long to read", False),
        ("swelling.pdf", swelling_pdf(), "too much memory", False),
        ("scan.pdf", report_pdf("scan"), "scan", True),
        ("essay.pdf", report_pdf("unknown"), "unknown layout", True),
        ("last.pdf", sound, "", True),
    ]
    reports = read_reports((name, content) for name, content, _, _ in files)
    for report, (name, _, problem, is_usable) in zip(reports, files, strict=True):
        assert (report.name, report.is_usable_file) == (name, is_usable)
        assert problem in report.problem, name
        assert (bool(report.problem), "rating" in report.entries) == (bool(problem), not problem), name


def test_files_are_taken_a_batch_at_a_time_and_answered_in_order(monkeypatch):
    monkeypatch.setattr(reading, "BATCH_FILES", 2)
    files = iter([(f"{caan}.pdf", report_pdf(pages=1, caan=caan)) for caan in (101, 102, 103)])
    reports = read_reports(files)
    first_two = next(reports), next(reports)
    assert [(each.caan_from_name, each.entries["caan"].text) for each in first_two] == [
        ("101", "101"),
        ("102", "102"),
    ]
    assert next(files)[0] == "103.pdf"


@pytest.mark.parametrize("output", [b"", b"not JSON", b"[]", b'{"pages": 1}', b"{}\n{}"])
def test_senseless_output_from_the_child_is_a_problem_with_the_file(monkeypatch, output):
    monkeypatch.setattr(reading.isolation, "run", lambda *arguments, **options: output)
    [report] = read_reports([("sample.pdf", report_pdf(pages=1))])
    assert (report.problem, report.is_usable_file) == (limits.CRASHED, False)


@pytest.mark.parametrize(
    ("name", "caan"),
    [
        ("0412.pdf", "0412"),
        ("2019 reports/campus_caan-0412_rating.PDF", "0412"),
        ("CAAN 2019 Sample Hall.pdf", "2019"),
        ("CAAN#0412.1 Room 300.pdf", "0412.1"),
        ("0412 Sample Hall 2019-06-28 (2).pdf", "0412"),
        ("20190628_0412_P-154.pdf", "0412"),
        ("Sample Hall 2019.pdf", ""),
        ("0412 and 0413.pdf", ""),
        ("CAAN 0412 and 0413.pdf", ""),
        ("scan0042.pdf", ""),
        ("Scan 0042.pdf", ""),
    ],
)
def test_a_file_name_gives_a_caan_only_if_it_has_clearly_one(name, caan):
    assert caan_from_name(name) == caan
