from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from seismic.accounts.models import User
from seismic.accounts.services import passwords


class Command(BaseCommand):
    help = "Print a password reset link, for servers that do not send email."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")

    def handle(self, *args: Any, email: str, **options: Any) -> None:
        try:
            user = User.objects.get_by_natural_key(email)
        except User.DoesNotExist:
            raise CommandError(f"No account has the email address {email}.") from None
        if not settings.PUBLIC_URL:
            self.stderr.write(passwords.URL_NOTE, str)
        self.stdout.write(passwords.reset_link(user))
