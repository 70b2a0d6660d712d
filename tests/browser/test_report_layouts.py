from evaluations.reports.reading import read_reports
from tests.support import typeset_reports as typeset


def test_a_report_that_the_browser_printed_is_read(page):
    files = []
    for style in typeset.STYLES:
        page.set_content(typeset.page(typeset.REPORT, style))
        files.append(("sample.pdf", page.pdf()))
    found = [{key: entry.text for key, entry in report.entries.items()} for report in read_reports(files)]
    assert found == [typeset.ENTRIES, typeset.ENTRIES]
