from seismic.core.jobs import runner
from seismic.documents.models import Document
from tests.support.cast import pdf_pages


def request_quote(person, estimate):
    return person.create(f"estimates/{estimate['id']}/documents", {"kind": "quote"})


def render_here(document_id):
    """In this process, for tests of what a document says. The job tests use a real worker."""
    runner.run(Document, document_id)


def printed_pages(person, document):
    render_here(document["id"])
    return pdf_pages(person.api.get(f"/api/v1/documents/{document['id']}/file/").getvalue())
