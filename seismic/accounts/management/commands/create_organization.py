from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction

from seismic.accounts.models import Organization, Trade, User
from seismic.accounts.services import organizations, passwords, tokens


class Command(BaseCommand):
    help = "Create an organization and its owner. The last line printed is an API token."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--owner", required=True, metavar="EMAIL")
        parser.add_argument(
            "--trade",
            choices=Trade.values,
            default=Trade.BOTH.value,
            help="sets the menus and the sample records",
        )
        parser.add_argument("--sample-data", action="store_true", help="add records marked as samples")

    def handle(
        self, *args: Any, name: str, owner: str, trade: str, sample_data: bool, **options: Any
    ) -> None:
        name = _clean_argument("NAME", Organization, "name", name)
        email = _clean_argument("--owner", User, "email", owner)
        with transaction.atomic():
            user = organizations.find_or_create_user(email, is_vouched_for=True)
            membership = organizations.create(name, user, trade=trade, sample_data=sample_data)
            _, secret = tokens.issue(membership, "Created with the organization")
        self.stdout.write(f"Created {name}, owned by {user.email}.")
        if user.has_usable_password():
            self.stdout.write("That account already exists, and keeps its password.")
        else:
            self.stdout.write(f"The owner can choose a password at {passwords.reset_link(user)}")
            if not settings.PUBLIC_URL:
                self.stderr.write(passwords.URL_NOTE, str)
        self.stdout.write(f"API token:\n{secret}")


def _clean_argument(argument: str, model: Any, field: str, value: str) -> str:
    try:
        return model._meta.get_field(field).clean(value.strip(), None)
    except ValidationError as error:
        raise CommandError(f"{argument}: {' '.join(error.messages)}") from None
