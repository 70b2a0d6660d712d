"""The fixed cast of the tests: a firm with one member in each role, and a rival."""

from contextlib import contextmanager
from io import BytesIO

from django.test import Client
from pypdf import PdfReader
from rest_framework.test import APIClient

from seismic.accounts.access import acting_as
from seismic.accounts.models import Membership
from seismic.accounts.services import organizations, tokens

PASSWORD = "plywood-and-bolts"
AWKWARD_NAME = "<b>O'Neil & Søn</b>"
HOUSE = {"length_ft": 40, "width_ft": 25, "stories": 2}
CONDITIONS = {"cripple_height_in": 24, "slope": "level", "foundation": "concrete"}
ESTIMATE = {
    "customer_name": "Sample Customer",
    "address": "1 Sample Street",
    "method": "cripple-wall",
    "house": HOUSE,
    **CONDITIONS,
}
ESTIMATE_FORM = {
    "customer_name": "Sample Customer",
    "address": "1 Sample Street",
    "seismic_coefficient": "0.2",
    "bolt_capacity_lb": "1,200",
    "plywood_capacity_plf": "600",
    "tie_capacity_lb": "600",
    **HOUSE,
    **CONDITIONS,
}


class Person:
    """A member, with a signed-in browser in `pages` and a token in `api`."""

    def __init__(self, membership):
        self.membership = membership
        self.user = membership.user
        self.organization = membership.organization
        self.pages = Client()
        self.pages.force_login(self.user)
        self.token, secret = tokens.issue(membership, "Tests")
        self.api = api_client(secret)

    @classmethod
    def founding(cls, name, email):
        return cls(organizations.create(name, organizations.find_or_create_user(email, PASSWORD)))

    def colleague(self, role, email=None):
        user = organizations.find_or_create_user(email or f"{role}@example.com", PASSWORD)
        return Person(Membership.unscoped.create(organization=self.organization, user=user, role=role))

    @contextmanager
    def acting(self):
        with acting_as(self.membership):
            yield

    def create(self, route, body):
        reply = self.api.post(f"/api/v1/{route}/", body)
        assert reply.status_code in (201, 202), reply.json()
        return reply.json()

    def estimate(self, **changes):
        return self.create("estimates", ESTIMATE | changes)


def api_client(secret):
    return APIClient(headers={"Authorization": f"Bearer {secret}"})


def form_values(form):
    """What a browser would send for a form that nobody has touched."""
    values = {field.html_name: field.value() for field in form}
    return {name: str(value) for name, value in values.items() if value is not None and value is not False}


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]
