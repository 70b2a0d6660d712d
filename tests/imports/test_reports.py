"""Rating reports through the import: preview, commit, attachments and undo."""

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile

from evaluations.imports.models import Import, ImportedReport
from evaluations.imports.reports import unpacking
from seismic.attachments import services as attachments
from seismic.attachments.models import Attachment
from seismic.buildings.models import Rating
from seismic.core.jobs import runner
from tests.support.importing import Importing, imported, register
from tests.support.racing import racing
from tests.support.reports import report_pdf
from tests.support.zips import zip_of

HALL = report_pdf()
OLDER = report_pdf(rating="VI", rating_date="2008-03-04", priority="Priority A", area_sf="30,000")
SCAN = report_pdf("scan")


def upload(person, files):
    return Importing(person, zip_of(files), "reports.zip")


def attached():
    return sorted(Attachment.unscoped.values_list("building__name", "filename", "kind"))


def ratings():
    return sorted(Rating.unscoped.values_list("year", "level"))


def problems(done):
    return {(each["file"], each["severity"]) for each in done.state["problems"]}


def choose(done, name, **choices):
    report = next(each for each in done.listed("reports") if each["file"] == name)
    return done._settle(done.person.api.patch(f"/api/v1/imported-reports/{report['id']}/", choices))


def test_one_pdf_is_previewed_with_its_sources_then_imported_and_attached(owner):
    done = Importing(owner, HALL, "hall.pdf")
    assert (done.counts, done.state["questions"], done.state["problems"]) == ((1, 0, 0, 0), [], [])
    assert done.listed("creates")[0]["file"] == "hall.pdf"
    [report] = done.listed("reports")
    area = next(each for each in report["values"] if each["field"] == "area_sf")
    assert (area["page"], "occupiable area" in area["context"]) == (1, True)
    assert owner.api.get(f"/api/v1/imported-reports/{report['id']}/file/").getvalue() == HALL
    assert "occupiable area" in owner.pages.get(f"/imports/reports/{report['id']}/").text
    assert "Heading row" not in owner.pages.get(f"/imports/{done.id}/").text
    assert owner.api.patch(done.address, {"area_unit": "m2"}).status_code == 400

    done.commit()
    fields = ("name", "caan", "rating", "rated_on", "area_sf", "priority", "latitude")
    assert register(owner, *fields) == [
        ("Sample Hall", "9001", "V", "2019-06-28", 42000, "Priority B", 36.9951)
    ]
    assert attached() == [("Sample Hall", "hall.pdf", "report")]


def test_bad_files_fail_alone_by_name(owner):
    files = {"a/hall.pdf": HALL, "locked.pdf": report_pdf(password="x"), "cut.pdf": HALL[:300], "a.txt": b"a"}
    done = upload(owner, files)
    assert problems(done) == {("locked.pdf", "error"), ("cut.pdf", "error"), ("a.txt", "note")}
    assert "cut.pdf" in owner.pages.get(f"/imports/{done.id}/problems.csv").text
    done.commit(valid_rows_only=True)
    assert attached() == [("Sample Hall", "hall.pdf", "report")]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [("a.zip", zip_of({"a.pdf": HALL})[:-30], "damaged"), ("a.pdf", b"a", "not a PDF")],
    ids=["zip", "pdf"],
)
def test_a_lone_upload_that_is_clearly_bad_is_refused_by_name(owner, name, content, words):
    reply = owner.api.post(
        "/api/v1/imports/", {"file": SimpleUploadedFile(name, content)}, format="multipart"
    )
    message = reply.json()["file"][0]
    assert (reply.status_code, name in message, words in message) == (400, True, True)


def test_the_page_takes_pdfs_and_zips_together(owner):
    other = report_pdf(caan="9002", name="Sample Shed")
    files = [("hall.pdf", HALL), ("more.zip", zip_of({"hall.pdf": other})), ("cut.zip", b"PK\x03\x04")]
    owner.pages.post("/imports/new/", {"file": [SimpleUploadedFile(*each) for each in files]})
    runner.run(Import, Import.unscoped.get().pk)
    job = Import.unscoped.get()
    assert (job.filename, job.counts["create"], job.counts["error"]) == ("hall.pdf and 2 more", 2, 1)
    assert [str(each) for each in ImportedReport.unscoped.all()] == ["cut.zip", "hall.pdf", "hall.pdf (2)"]


def test_several_reports_on_one_building_and_a_second_import(owner):
    files = {"1 new.pdf": HALL, "2 old.pdf": OLDER, "3 copy.pdf": HALL}
    assert upload(owner, files).commit().counts == (1, 0, 0, 0)
    assert register(owner, "rating", "area_sf", "priority") == [("V", 42000, "Priority B")]
    assert upload(owner, files).commit().counts == (0, 0, 1, 0)
    assert ratings() == [(2008, "VI"), (2019, "V")]
    assert [name for _, name, _ in attached()] == ["1 new.pdf", "2 old.pdf"]


def test_of_two_ratings_with_one_date_the_worse_applies_until_it_is_left_out(owner):
    done = upload(owner, {"a.pdf": HALL, "b.pdf": report_pdf(rating="VI")})
    assert (done.listed("creates")[0]["rating"], problems(done)) == ("VI", {("a.pdf", "warning")})
    assert choose(done, "b.pdf", is_left_out=True).listed("creates")[0]["rating"] == "V"


def test_an_older_report_fills_gaps_but_replaces_nothing(owner):
    imported(owner, "caan,name,rating,date of rating,area (sf)\n9001,Sample Hall,V,2019,42000")
    imported(owner, OLDER, name="old.pdf")
    assert register(owner, "rating", "area_sf", "priority", "year_built") == [("V", 42000, "", 1964)]
    assert ratings() == [(2008, "VI"), (2019, "V")]


def test_a_report_never_renames_a_building(owner):
    imported(owner, "caan,name\n9001,Sample Chemistry Building")
    done = imported(owner, HALL, name="hall.pdf")
    assert "“Sample Hall”" in done.messages
    assert register(owner, "name", "rating") == [("Sample Chemistry Building", "V")]


def test_a_scan_is_attached_by_its_name_or_by_hand_and_nothing_is_read_twice(owner, monkeypatch):
    imported(owner, "caan,name,structure\n0420,Shed,\n700,Lab,East\n700,Lab,West")
    scans = {name: SCAN + name.encode() for name in ("CAAN 420.pdf", "700.pdf", "9001 scan.pdf", "scan.pdf")}
    done = upload(owner, scans | {"hall.pdf": HALL})
    buildings = {
        each["file"]: each["building_name"] for each in done.listed("reports") if each["building_name"]
    }
    assert buildings == {"CAAN 420.pdf": "Shed", "9001 scan.pdf": "Sample Hall", "hall.pdf": "Sample Hall"}

    monkeypatch.delattr(unpacking, "read_reports")
    choose(done, "scan.pdf", chosen_building=register(owner)[0]["id"]).commit()
    assert [each[:2] for each in attached()] == [
        ("Lab", "scan.pdf"),
        ("Sample Hall", "9001 scan.pdf"),
        ("Sample Hall", "hall.pdf"),
        ("Shed", "CAAN 420.pdf"),
    ]


def test_a_chosen_building_takes_the_reports_values_and_keeps_its_identity(owner):
    shed = owner.create("buildings", {"name": "Shed", "caan": "7"})["id"]
    choose(upload(owner, {"a.pdf": HALL}), "a.pdf", chosen_building=shed).commit()
    assert register(owner, "name", "caan", "rating") == [("Shed", "7", "V")]


def test_a_chosen_building_that_is_deleted_brings_a_new_preview(owner):
    shed = owner.create("buildings", {"name": "Shed"})["id"]
    done = choose(upload(owner, {"a.pdf": SCAN}), "a.pdf", chosen_building=shed)
    owner.api.delete(f"/api/v1/buildings/{shed}/")
    assert (done.commit().state["status"], problems(done)) == ("preview", {("a.pdf", "error")})


def test_undo_removes_what_was_attached_and_the_earlier_ratings(owner):
    imported(owner, "caan,name\n9001,Sample Hall")
    done = upload(
        owner, {"a.pdf": HALL, "b.pdf": OLDER, "c.pdf": report_pdf(caan="9002", name="Shed")}
    ).commit()
    assert (len(attached()), len(ratings())) == (3, 3)
    assert done.undo().state["notice"] == ""
    assert (attached(), ratings(), register(owner, "name", "rating")) == ([], [], [("Sample Hall", None)])


def test_deleting_the_import_deletes_its_files_and_leaves_the_attachments(
    owner, django_capture_on_commit_callbacks
):
    done = upload(owner, {"a.pdf": HALL}).commit()
    with django_capture_on_commit_callbacks(execute=True):
        owner.api.delete(done.address)
    assert default_storage.listdir(f"{owner.membership.organization_id}/imports")[1] == []
    with Attachment.unscoped.get().file.open("rb") as file:
        assert file.read() == HALL


def test_a_long_reading_goes_on_where_it_stopped(owner, monkeypatch):
    monkeypatch.setattr(unpacking, "MAX_SECONDS_AT_A_TIME", -1)
    done = upload(owner, {"a.pdf": HALL, "b.pdf": OLDER})
    assert (done.state["status"], ImportedReport.unscoped.filter(reading__isnull=True).count()) == (
        "reading",
        1,
    )
    monkeypatch.undo()
    runner.run(Import, done.id)
    assert Import.unscoped.get().counts["create"] == 1


def test_a_building_is_chosen_on_the_page_and_a_stale_page_undoes_no_choice(owner, editor):
    shed = owner.create("buildings", {"name": "Shed"})["id"]
    done = upload(owner, {"a.pdf": SCAN})
    page = f"/imports/reports/{done.listed('reports')[0]['id']}/"
    shown = {"initial-chosen_building": "", "initial-is_left_out": "False"}
    for person, typed in ((owner, {"chosen_building": shed}), (editor, {"chosen_building": ""})):
        assert person.pages.post(page, shown | typed).status_code == 302
        runner.run(Import, done.id)
    assert "Attach 1 file" in owner.pages.get(f"/imports/{done.id}/").text
    done.commit()
    assert attached() == [("Shed", "a.pdf", "report")]
    assert "cannot be changed now" in owner.pages.post(page, shown | {"is_left_out": "on"}).text


def test_reading_the_files_again_keeps_them_when_the_first_import_is_deleted(
    owner, django_capture_on_commit_callbacks
):
    done = upload(owner, {"a.pdf": HALL}).commit().undo()
    owner.pages.post(f"/imports/{done.id}/again/")
    with django_capture_on_commit_callbacks(execute=True):
        owner.api.delete(done.address)
    again = Import.unscoped.get().pk
    runner.run(Import, again)
    owner.api.post(f"/api/v1/imports/{again}/commit/")
    runner.run(Import, again)
    assert attached() == [("Sample Hall", "a.pdf", "report")]


def test_one_reports_way_of_writing_dates_and_numbers_does_not_decide_anothers(owner):
    european = {"rating_date": "28/06/2019", "area_sf": "900", "latitude": "36,99", "longitude": "-122,06"}
    american = {"rating_date": "6/5/2019", "area_sf": "42,000"}
    files = {"a.pdf": report_pdf(**european), "b.pdf": report_pdf(caan="9002", name="Shed", **american)}
    upload(owner, files).commit()
    assert register(owner, "rated_on", "area_sf") == [("2019-06-28", 900), ("2019-06-05", 42000)]


def test_a_firms_own_name_for_the_campus_makes_no_second_building(owner):
    imported(owner, "caan,name,campus\n9001,Sample Hall,Sampleton")
    done = imported(owner, report_pdf(campus="Main Campus"), name="hall.pdf")
    assert "no campus “Main Campus”" in done.messages
    assert register(owner, "campus", "rating") == [("Sampleton", "V")]


def test_a_doubtful_report_is_not_said_to_change_the_name_that_is_kept(owner):
    imported(owner, "caan,name,address,year built,area\n9001,Pump House,7 Farm Road,2003,300")
    done = upload(owner, {"a.pdf": HALL})
    assert "“a.pdf” may be “Pump House" in owner.pages.get(f"/imports/{done.id}/").text
    [message] = [each["message"] for each in done.state["problems"] if each["severity"] == "error"]
    assert "but it gives another name, and that would change its address" in message


@pytest.mark.django_db(transaction=True)
def test_undo_never_deletes_a_file_that_is_attached_to_an_earlier_rating_meanwhile(owner):
    imported(owner, "caan,name\n9001,Sample Hall")
    done = upload(owner, {"a.pdf": HALL, "b.pdf": OLDER}).commit()
    earlier = Rating.unscoped.get(year=2008)

    def attach():
        with owner.acting():
            return attachments.add(earlier, SimpleUploadedFile("mine.pdf", SCAN))

    with racing(attach, before=r'FROM "buildings_building".* FOR (NO KEY )?UPDATE') as race:
        done.undo()
    assert race.result
    assert (attached(), ratings()) == ([("Sample Hall", "mine.pdf", "other")], [(2008, "VI")])
