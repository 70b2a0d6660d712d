"""What every upload of a picture does, whatever record it is for."""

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
    """The picture at each size. Raises BadInput at `field`, with the file's name and the cause."""
    try:
        return imaging.read(file, *sizes)
    except Unreadable as cause:
        name = PurePath(getattr(file, "name", None) or "The file").name
        raise BadInput.at(field, f"{name} {cause}") from None


@contextmanager
def storing() -> Iterator[Callable[[imaging.Jpeg], str]]:
    """Gives a function that stores a picture. Should the block fail, what it stored is deleted."""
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


def page(view: _View) -> _View:
    """The CSRF middleware would read a stranger's upload to find its token, so the view checks instead."""
    return takes_uploads(csrf_exempt(csrf_protect(view)))


def is_scripted(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers


def add_each(request: HttpRequest, add: Callable[[Any], _Added]) -> tuple[list[_Added], list[str]]:
    """Each file is taken or refused by itself."""
    if not (uploads := request.FILES.getlist("file")):
        return [], ["Choose at least one file."]
    added, refusals = [], []
    for upload in uploads:
        try:
            added.append(add(upload))
        except BadInput as error:
            refusals.append(error.sentences)
        except (Refused, Unavailable) as refusal:
            refusals.append(f"{upload.name} was not added. {refusal}")
    return added, refusals


def report(request: HttpRequest, added: int, refusals: list[str]) -> None:
    for refusal in refusals:
        messages.error(request, refusal)
    if added:
        messages.success(request, f"Added {added} of {added + len(refusals)}.")


def check_one_file(request: Any) -> None:
    if len(request.FILES.getlist("file")) > 1:
        raise BadInput.at("file", "Send one file in each request.")
