from typing import Any

from django import forms

from evaluations.imports.models import Import
from evaluations.imports.reading import unknown_words
from evaluations.imports.reading.choices import QUESTIONS, Choices
from evaluations.imports.reading.fields import TARGETS
from seismic.calc.inputs import BadInput
from seismic.core.forms.fields import SegmentedRadio
from seismic.core.forms.inputs import input_field
from seismic.core.merging.binding import report_of

ACCEPTED = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.pdf,.zip"


class MultipleFileInput(forms.FileInput):
    allow_multiple_selected = True


class MultipleFileField(forms.FileField):
    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [clean_one(each, initial) for each in data or [None]]


class UploadForm(forms.Form):
    file = MultipleFileField(
        label="Spreadsheet or reports", allow_empty_file=True, widget=MultipleFileInput({"accept": ACCEPTED})
    )


def layout_of(job: Import) -> str:
    """Identifies the sheet and heading row in use.

    Two users' choices can be merged only if this is equal, since otherwise they refer to different columns.
    """
    return repr((job.takes_choices, job.report.get("sheet"), job.report.get("heading_row")))


class ChoicesForm(forms.Form):
    """The user's choices for an import. Only changed columns are saved, so that a guess stays a guess."""

    etag = forms.CharField(widget=forms.HiddenInput, required=False)
    layout = forms.CharField(widget=forms.HiddenInput, required=False)
    heading_row = input_field(Choices, "heading_row", "Heading row")

    def __init__(self, data: Any, job: Import) -> None:
        report = job.report
        seen = {"etag": job.etag, "layout": layout_of(job)}
        super().__init__(data, initial={"heading_row": report.get("heading_row"), **seen})
        self.fields["heading_row"].is_conditional = True  # type: ignore[attr-defined]
        if len(sheets := report.get("sheets", ())) > 1:
            options = [(each, each) for each in sheets]
            if like_sheets := report.get("like_sheets"):
                options.insert(0, ("", f"All {len(like_sheets)} with like headings"))
            self.fields["sheet"] = forms.ChoiceField(
                choices=options, initial=report["sheet"], required=not like_sheets
            )
        self.questions = list(report.get("questions", ()))
        for name, answer in report.get("questions", {}).items():
            label, answers = QUESTIONS[name]
            self.fields[name] = forms.ChoiceField(
                label=label,
                choices=answers,
                initial=answer,
                widget=SegmentedRadio,
                required=False,
                help_text=report["reasons"].get(name, ""),
            )
        self.words: dict[str, str] = {}
        for question in map(unknown_words.describe, report.get("words", ())):
            name = unknown_words.form_name(question["name"])
            self.words[name] = question["name"]
            self.fields[name] = forms.ChoiceField(
                label=question["question"],
                choices=question["answers"],
                initial=question["answer"],
                required=False,
                help_text=question["help"],
            )
            self.fields[name].is_conditional = True  # type: ignore[attr-defined]
        self.columns = {f"column-{each['index']}": each for each in report.get("columns", ())}
        for name, column in self.columns.items():
            self.fields[name] = forms.ChoiceField(
                label=column["heading"], choices=TARGETS, initial=column["target"]
            )

    @property
    def question_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in (*self.questions, *self.words)]

    @property
    def column_rows(self) -> list[tuple[forms.BoundField, dict[str, Any]]]:
        """The columns with their fields, with the imported columns first."""
        rows = [(self[name], column) for name, column in self.columns.items()]
        return sorted(rows, key=lambda row: row[1]["target"] == "ignore")

    @property
    def left_out(self) -> int:
        return sum(column["target"] == "ignore" for column in self.columns.values())

    @property
    def choices(self) -> dict[str, Any]:
        cleaned, changed = self.cleaned_data, self.changed_data
        if "sheet" in changed:
            return {"sheet": cleaned["sheet"] or None, "heading_row": None}
        if "heading_row" in changed:
            return {"heading_row": cleaned["heading_row"]}
        mapping = {
            column["heading"]: cleaned[name] for name, column in self.columns.items() if name in changed
        }
        self._reject_conflicting_mapping(mapping)
        answers = {name: cleaned[name] for name in self.questions if cleaned[name]}
        words = {
            word: cleaned[name] for name, word in self.words.items() if name in changed and cleaned[name]
        }
        return answers | {"mapping": mapping, "words": words}

    def _reject_conflicting_mapping(self, mapping: dict[str, str]) -> None:
        """Rejects a mapping that would override another user's choice, which this user has not seen.

        A field can have only one column.
        """
        taken = set(mapping.values()) - {"extra", "ignore"}
        for change in report_of(self).their_changes:
            if (column := self.columns.get(change.name)) and self.cleaned_data[change.name] in taken:
                message = f"Someone else chose the column “{column['heading']}” for the same field as you."
                raise BadInput.at("mapping", f"{message} Leave out one of the two.")
