"""Sample records of every kind and state, for a release's backup. This runs in `shearworks shell`."""

from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.test import Client
from django.test.utils import setup_test_environment
from django.utils import timezone

from seismic.core.jobs import queueing, runner
from tests.releases import customer_pages, kept, python_interface
from tests.releases.replies import Reader
from tests.support.cast import AWKWARD_NAME, HOUSE, Person
from tests.support.hillside import DWELLING
from tests.support.importing import imported
from tests.support.pictures import picture
from tests.support.quoting import OPTIONS, Job
from tests.support.records import one_of_everything


def fill_and_keep(release):
    setup_test_environment()
    folder, owner = Path(release), Person.founding("Sample Retrofit", "owner@example.com")
    token = owner.create("tokens", {"name": "Sample token"})["token"]
    _fill(owner)
    schema, moment = Client().get("/api/schema/", {"format": "json"}).json(), timezone.now()
    replies = Reader(token, moment).everything(schema)
    call_command("backup", folder / kept.BACKUP)
    kept.write(folder / kept.SCHEMA, schema)
    kept.write(folder / kept.REPLIES, {"token": token, "moment": moment.isoformat(), "replies": replies})
    kept.write(folder / kept.CUSTOMER_PAGES, customer_pages.read_all(replies, moment))
    kept.write(folder / kept.PYTHON_INTERFACE, python_interface.describe(Path(__file__).parents[2]))


def _fill(owner):
    owner.api.post("/api/v1/sample-data/")
    logo = {"file": SimpleUploadedFile("logo.jpg", picture())}
    assert owner.api.post("/api/v1/price-book/logo/", logo, format="multipart").status_code < 300
    one_of_everything(owner)
    customer = {"customer_name": "Sample hillside", "address": "2 Sample Street"}
    owner.create("estimates", customer | {"method": "hillside", "house": DWELLING})
    Job(owner).send().decline()
    won = Job(owner, customer_name=AWKWARD_NAME, pricing=OPTIONS).send()
    owner.api.post(f"/api/v1/quotes/{won.quote['id']}/accept/", {"name": "Sample Owner"})
    won.change(house=HOUSE | {"length_ft": 60}).send()
    imported(owner, "CAAN,Name,Rating,Colour\n0007,Sample Hall,V,red\n0008,Sample Annex,IV,blue")
    _do_every_job()


def _do_every_job():
    while waiting := [job for kind in queueing.job_models() for job in kind.unscoped.filter(status="queued")]:
        for job in waiting:
            runner.run(type(job), job.pk)
