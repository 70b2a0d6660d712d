"""Adds and removes a sample building with an issued evaluation."""

from io import BytesIO

from django.core.files.base import ContentFile
from django.db import transaction
from PIL import Image, ImageDraw, ImageFont

from evaluations import sample_record as sample
from evaluations.checklists.deficiencies import DEFICIENCIES
from evaluations.models import Evaluation
from evaluations.sample_analysis import LAB_BLOCK_C
from evaluations.services import checklists, evaluations, issuing, policy
from seismic.accounts.models import Membership, Role
from seismic.buildings.models import Building, Site
from seismic.buildings.services import buildings, hazards, ratings, sites
from seismic.calc.hazard_levels import TypedHazard
from seismic.documents import services as documents
from seismic.photos import services as photos


@transaction.atomic
def add() -> None:
    identity = {name: sample.BUILDING[name] for name in ("campus", "caan", "structure")}
    if Building.objects.filter(**identity).exists():
        return
    site = sites.create(sample.SITE | {"is_sample": True})
    hazards.enter(site, "bse-2e", TypedHazard.read(sample.BSE_2E), None)
    building = buildings.create(sample.BUILDING | {"site": site, "is_sample": True})
    ratings.create(sample.EARLIER_RATING | {"building": building})
    photos.add(
        building, _wall_plan(), caption="Wall lines (sample sketch, not to scale)", kind="plan", on_cover=True
    )

    values = sample.EVALUATION | {"building": building, "analysis": LAB_BLOCK_C, "is_sample": True}
    values["deficiencies"] = {key: key in sample.DEFICIENCIES_AFFECTING_RATING for key in DEFICIENCIES}
    # The organization may have renamed or removed its categories.
    for name in policy.LISTS:
        values[name] = policy.known_names(name).match(str(values[name])) or ""
    evaluation = evaluations.create(values)
    for question in sample.SCREENING:
        checklists.screen(evaluation, question, True)
    for item, (status, comment) in sample.ANSWERS.items():
        checklists.answer(evaluation, item, {"status": status, "comment": comment}, None)
    owner = Membership.objects.filter(role=Role.OWNER).earliest("created_at")
    issuing.issue(issuing.submit(evaluation, None), owner, None, accept_review=True)


@transaction.atomic
def remove() -> None:
    """Removes the samples. A sample building that was renamed, or has the user's own work, is kept."""
    samples = Building.objects.filter(is_sample=True, calculations=None, rapid_screenings=None)
    # The lock keeps a file from being attached between this check and the deletion.
    for building in samples.select_for_update(of=["self"], no_key=True):
        if not building.evaluations.filter(is_sample=False).exists() and not building.attachments.exists():
            for evaluation in building.evaluations.order_by("-revision"):
                # An issued form is protected from deletion, so the sample is made a draft first.
                Evaluation.objects.filter(pk=evaluation.pk).update(status="draft", issued_form=None)
                documents.delete_with_documents(evaluation, None)
            buildings.delete(building, None)
    Site.objects.filter(is_sample=True, buildings=None, estimates=None).delete()


def _wall_plan() -> "ContentFile[bytes]":
    sketch = Image.new("RGB", (1200, 760), "white")
    pen, font = ImageDraw.Draw(sketch), ImageFont.load_default(44)
    pen.rectangle((170, 110, 1030, 650), fill="#f4f6f8", outline="#15506b", width=16)
    labels = {
        (600, 60): "Line L1",
        (600, 705): "Line L8",
        (85, 380): "Line LL",
        (600, 350): "Lab Block C",
        (600, 420): "North is to the right",
    }
    for place, text in labels.items():
        pen.text(place, text, fill="#1c2733", font=font, anchor="mm")
    content = BytesIO()
    sketch.save(content, "PNG")
    return ContentFile(content.getvalue(), name="sample-plan.png")
