"""Sending a quote, and answering one."""

from typing import Any

from django import forms

from seismic.core.forms.fields import ParagraphsField


class SendForm(forms.Form):
    email = forms.EmailField(
        label="Email it to",
        max_length=254,
        required=False,
        help_text="Leave it empty to get a link that you can copy.",
    )
    message = ParagraphsField(max_length=2000, required=False, help_text="Shown at the top of the quote.")


class MailForm(forms.Form):
    email = forms.EmailField(label="Email the link to", max_length=254)


class TakeBackForm(forms.Form):
    why = forms.CharField(label="What was wrong", max_length=300, required=False)


class AnswerForm(forms.Form):
    """The alternative and extras are not fields, because the offer itself checks them."""

    answer = forms.ChoiceField(choices={"accept": "Accept", "decline": "Decline"})
    name = forms.CharField(
        label="Your full name",
        max_length=200,
        required=False,
        help_text="Typing it is your signature on this quote, with the options that are chosen above.",
        widget=forms.TextInput({"autocomplete": "name"}),
    )
    reason = ParagraphsField(label="Please tell us why", max_length=2000, required=False)
    total = forms.DecimalField(max_digits=20, decimal_places=2, required=False)

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        for name in ("name", "reason"):
            self.fields[name].is_conditional = True  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        needed = "reason" if self.cleaned_data.get("answer") == "decline" else "name"
        if not self.cleaned_data.get(needed, "has an error already"):
            self.add_error(
                needed, "Give a reason." if needed == "reason" else "Type the full name to accept."
            )
        return self.cleaned_data

    @property
    def choices(self) -> dict[str, Any]:
        return choices_in(self.data)


def choices_in(data: Any) -> dict[str, Any]:
    return {"alternative": data.get("alternative"), "extras": data.getlist("extras")}


class RecordedAnswerForm(AnswerForm):
    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.fields["name"].label, self.fields["name"].help_text = "Who accepted", ""
        self.fields["reason"].label = "Why it was declined"
