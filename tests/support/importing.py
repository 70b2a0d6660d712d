from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from evaluations.imports.models import Import
from seismic.core.jobs import runner


class Importing:
    """An import driven through the API, its jobs run in this process. The job tests use a real worker."""

    def __init__(self, person, content, name="list.csv"):
        self.person = person
        file = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
        reply = person.api.post("/api/v1/imports/", {"file": file}, format="multipart")
        assert reply.status_code == 202, reply.json()
        self.id = reply.json()["id"]
        self.address = f"/api/v1/imports/{self.id}/"
        self._settle(reply)

    def choose(self, **choices):
        return self._settle(self.person.api.patch(self.address, choices))

    def commit(self, **options):
        return self._settle(self.person.api.post(f"{self.address}commit/", options))

    def undo(self):
        return self._settle(self.person.api.post(f"{self.address}undo/"))

    def listed(self, what):
        return self.person.api.get(f"{self.address}{what}/").json()["results"]

    @property
    def counts(self):
        """Create, update, unchanged, error."""
        return tuple(self.state["counts"][name] for name in ("create", "update", "unchanged", "error"))

    def places(self, severity):
        found = [each for each in self.state["problems"] if each["severity"] == severity]
        places = [(row, each["column"]) for each in found for row in each["rows"]]
        return sorted(places, key=lambda place: place[0])

    @property
    def messages(self):
        return " ".join(each["message"] for each in self.state["problems"])

    def _settle(self, reply):
        assert reply.status_code == 202, reply.json()
        runner.run(Import, self.id)
        self.state = self.person.api.get(self.address).json()
        return self


def imported(person, content, **options):
    done = Importing(person, content, **options).commit()
    assert done.state["status"] == "done", done.state
    return done


def register(person, *fields):
    """The buildings in the order of their names, as tuples of those fields."""
    rows = person.api.get("/api/v1/buildings/", {"page_size": 200}).json()["results"]
    return [tuple(row[name] for name in fields) for row in rows] if fields else rows


def workbook(**sheets):
    book, saved = Workbook(), BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()
