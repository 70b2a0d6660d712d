from seismic.documents import jobs
from tests.support.cast import pdf_pages


def request_quote(person, estimate):
    return person.create(f"estimates/{estimate['id']}/documents", {"kind": "quote"})


def printed_pages(person, document):
    """Renders in this process, for tests of what a document says. The job tests use a real worker."""
    jobs.run(document["id"])
    return pdf_pages(person.api.get(f"/api/v1/documents/{document['id']}/file/").getvalue())
