"""The steps that every image upload shares, whatever record it is for."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePath
from typing import IO, Any, TypeVar

from django.contrib import messages
from django.core.files import File
from django.core.files.storage import default_storage
from django.http import HttpRequest
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from seismic.calc.inputs import BadInput
from seismic.core.exceptions import Refused, Unavailable
from seismic.core.http.body_limits import takes_uploads
from seismic.photos import files, imaging
from seismic.photos.limits import Size, Unreadable

_Added = TypeVar("_Added")
_View = TypeVar("_View", bound=Callable[..., Any])


def read(file: "IO[bytes] | File[bytes]", *sizes: Size, field: str = "file") -> dict[Size, imaging.Jpeg]:
    """Returns the image at each size. Raises BadInput at `field`, with the file's name and the cause."""
    try:
        return imaging.read(file, *sizes)
    except Unreadable as cause:
        name = PurePath(getattr(file, "name", None) or "The file").name
        raise BadInput.at(field, f"{name} {cause}") from None


@contextmanager
def storing() -> Iterator[Callable[[imaging.Jpeg], str]]:
    """Yields a function that stores an image. If the block raises, everything that it stored is deleted."""
    names: list[str] = []

    def store(jpeg: imaging.Jpeg) -> str:
        names.append(files.store(jpeg.content))
        return names[-1]

    try:
        yield store
    except Exception:
        for name in names:
            default_storage.delete(name)
        raise


def upload_view(view: _View) -> _View:
    """Marks a page that accepts uploads, and moves its CSRF check from the middleware into the view.

    The middleware would read an anonymous user's upload to find its token.
    """
    return takes_uploads(csrf_exempt(csrf_protect(view)))


def is_htmx(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers


def add_each(request: HttpRequest, add: Callable[[Any], _Added]) -> tuple[list[_Added], list[str]]:
    """Adds each uploaded file separately. Returns what was added, and a message for each rejected file."""
    if not (uploads := request.FILES.getlist("file")):
        return [], ["Choose at least one file."]
    added, errors = [], []
    for upload in uploads:
        try:
            added.append(add(upload))
        except BadInput as error:
            errors.append(error.sentences)
        except (Refused, Unavailable) as error:
            errors.append(f"{upload.name} was not added. {error}")
    return added, errors


def report(request: HttpRequest, added: int, errors: list[str]) -> None:
    for error in errors:
        messages.error(request, error)
    if added:
        messages.success(request, f"Added {added} of {added + len(errors)}.")


def check_one_file(request: Any) -> None:
    if len(request.FILES.getlist("file")) > 1:
        raise BadInput.at("file", "Send one file in each request.")


def check_not_pdf(file: "File[bytes]", advice: str) -> None:
    file.seek(0)
    if file.read(4) == b"%PDF":
        raise BadInput.at("file", f"{file.name} is a PDF. {advice}")
