"""Serves an attached file, whose content and name are both untrusted."""

from django.http import FileResponse

from seismic.attachments import services
from seismic.attachments.models import Attachment

HEADERS = {
    "Content-Security-Policy": "sandbox; default-src 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    # Nothing is cached, so that someone who has left the organization loses access.
    "Cache-Control": "private, no-store",
}


def file_response(attachment: Attachment) -> FileResponse:
    """The browser saves the file, and never shows it as a page of this site. Raises FileMissing."""
    return FileResponse(
        services.open_file(attachment),
        as_attachment=True,
        filename=attachment.download_name,
        content_type=attachment.media_type,
        headers=HEADERS,
    )
