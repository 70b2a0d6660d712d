from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password

from seismic.accounts.models import ApiToken, Invitation, Organization, Role, Trade, time_zones
from seismic.accounts.services import organizations
from seismic.core.forms.base import VersionedForm
from seismic.core.forms.fields import SegmentedRadio


class NewPasswordField(forms.CharField):
    default_validators = [validate_password]

    def __init__(self) -> None:
        super().__init__(
            label="Choose a password",
            help_text="At least 10 characters.",
            strip=False,
            max_length=200,
            widget=forms.PasswordInput({"autocomplete": "new-password"}),
        )


class TradeField(forms.ChoiceField):
    def __init__(self) -> None:
        super().__init__(
            label="Your work",
            help_text=(
                "Contractors quote house retrofits. Campuses and their engineers rate buildings. "
                "This sets the menus, and you can change it at any time."
            ),
            choices=Trade.choices,
            required=False,
            widget=SegmentedRadio,
        )


class SetupForm(forms.Form):
    token = forms.CharField(label="Setup token", help_text="The server printed it when it started.")
    trade = TradeField()
    name = forms.CharField(label="Company or campus", max_length=120)
    license_number = forms.CharField(
        label="Contractor's license number", max_length=40, required=False, help_text="Printed on quotes."
    )
    email = forms.EmailField(label="Your email", max_length=254, help_text="You sign in with it.")
    password = NewPasswordField()
    sample_data = forms.BooleanField(label="Add sample records to explore", required=False)

    def __init__(self, *args: Any, needs_token: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not needs_token:
            del self.fields["token"]

    def clean_trade(self) -> str:
        return self.cleaned_data["trade"] or Trade.BOTH

    def clean_token(self) -> str:
        if not organizations.is_setup_token(self.cleaned_data["token"]):
            raise forms.ValidationError(organizations.WRONG_SETUP_TOKEN)
        return self.cleaned_data["token"]


class JoinForm(forms.Form):
    password = NewPasswordField()


class OrganizationForm(VersionedForm, forms.ModelForm):
    trade = TradeField()
    time_zone = forms.ChoiceField(
        choices=lambda: [(name, name.replace("_", " ")) for name in time_zones()],
        help_text="Dates on documents and in the history use this time zone.",
    )

    class Meta:
        model = Organization
        fields = ["trade", "name", "license_number", "address", "phone", "email", "time_zone"]

    def clean_trade(self) -> str:
        return self.cleaned_data["trade"] or self.instance.trade


class RoleForm(VersionedForm):
    role = forms.ChoiceField(choices=Role.choices)


class InvitationForm(forms.ModelForm):
    role = forms.ChoiceField(
        choices=Role.choices,
        initial=Role.EDITOR,
        widget=SegmentedRadio,
        help_text="Viewers can read. Editors can also make changes. Owners also manage members and settings.",
    )

    class Meta:
        model = Invitation
        fields = ["email", "role"]


class TokenForm(forms.ModelForm):
    class Meta:
        model = ApiToken
        fields = ["name", "read_only"]
        labels = {"name": "What it is for", "read_only": "Read-only"}
