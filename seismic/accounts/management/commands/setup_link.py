from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.urls import reverse

from seismic.accounts.models import Organization
from seismic.accounts.services.organizations import setup_token


class Command(BaseCommand):
    help = "Print the link and token that set up the first organization. Prints nothing once there is one."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--address", default="http://127.0.0.1:8000", help="where the server listens")

    def handle(self, *args: Any, address: str, **options: Any) -> None:
        if not Organization.objects.exists():
            link = (settings.PUBLIC_URL or address) + reverse("accounts:setup")
            self.stdout.write(f"Set up your organization at {link}?token={setup_token()}")
