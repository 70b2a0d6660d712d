"""Plans an import of reports against the register, stores its preview, and commits it."""

import hashlib
from collections.abc import Callable
from typing import Any

from evaluations.imports.models import Import, ImportedReport
from evaluations.imports.planning import ratings
from evaluations.imports.reading.choices import Choices, Findings
from evaluations.imports.reports import review, wording
from evaluations.imports.reports.planning import Planner, ReportsPlan
from evaluations.imports.reports.rows import ReportFile
from evaluations.imports.services import bulk, committing, compression, register, reporting
from seismic.attachments import services as attachments
from seismic.attachments.models import Attachment, Kind
from seismic.buildings.models import Building, Rating
from seismic.calc.inputs import BadInput
from seismic.core.exceptions import Refused


class PlannedReports:
    def __init__(self, job: Import, *, for_writing: bool) -> None:
        self.job, self.findings = job, Findings(Choices.read(job.choices))
        self.reports = {int(each.row or 0): each for each in ImportedReport.objects.filter(job=job)}
        current = register.load(for_writing=for_writing)
        known = Attachment.objects.filter(sha256__in={each.sha256 for each in self.reports.values()})
        attached = set(known.values_list("building_id", "sha256"))
        files = [_as_file(row, each) for row, each in self.reports.items()]
        self.result: ReportsPlan = Planner(files, current, attached, self.findings).plan(register.rules())

    @property
    def fingerprint(self) -> str:
        result = self.result
        parts = (
            reporting.fingerprint(result.plan, self.findings),
            sorted(result.targets.items()),
            result.to_attach,
            sorted(result.earlier_ratings),
            sorted(self.findings.bad_rows),
        )
        return hashlib.sha256(repr(parts).encode()).hexdigest()

    def preview(self) -> dict[str, Any]:
        """Returns the values of the `Import` fields that store the preview."""
        result, findings = self.result, self.findings
        names = {row: str(each) for row, each in self.reports.items()}
        wording.name_the_files(findings, names)
        stored = reporting.preview([], result.table, result.plan, findings)
        report, details = stored["report"], compression.unpack(stored["details"])
        for row, rating in result.earlier_ratings.items():
            name = result.buildings[result.targets[row]]["name"]
            details["changes"].append((row, name, "Earlier rating", "", ratings.label(rating)))
        only_rated = {result.targets[row] for row in result.earlier_ratings} - {
            *(each.row for each in result.plan.creates),
            *(each.building["id"] for each in result.plan.updates),
        }
        report["counts"]["update"] += len(only_rated)
        report["counts"]["unchanged"] -= len(only_rated)
        report |= {"sheet": "", "heading_row": None, "columns": [], "is_readable": True}
        report["files"] = {"total": len(names), "to_attach": len(result.to_attach)}
        messages = details["causes"] = review.with_file_names(self.job, wording.messages(findings, names))
        report["problems"], report["problem_count"] = (
            messages[: reporting.MAX_PROBLEMS_IN_REPORT],
            len(messages),
        )
        report["has_gathered_problems"] = len(messages) < len(findings.problems)
        details["reports"] = {row: self._outcome(row) for row in self.reports}
        return {"report": report, "details": compression.pack(details), "fingerprint": self.fingerprint}

    def commit(self, store: Callable[..., Any], progress: Callable[[float], None]) -> dict[str, Any]:
        """Writes the plan and attaches the files. Returns the record that an undo needs."""
        result = self.result
        record = committing.commit(result.plan, lambda share: None)
        created = dict(zip((each.row for each in result.plan.creates), record["created"], strict=True))
        ids = {row: created.get(target, str(target)) for row, target in result.targets.items()}  # type: ignore[arg-type]
        columns = ("id", *register.RATING_COLUMNS)
        earlier = [
            {name: rating[name] for name in columns} | {"building_id": ids[row]}
            for row, rating in result.earlier_ratings.items()
        ]
        bulk.insert(Rating, earlier)
        buildings = {str(each.pk): each for each in Building.objects.filter(pk__in=set(ids.values()))}
        for done, row in enumerate(result.to_attach, 1):
            report = self.reports[row]
            try:
                with report.file.open("rb") as file:
                    stored = store(file, report.base_name)
                attachments.attach(buildings[ids[row]], stored, kind=Kind.REPORT, import_id=self.job.pk)
            except (BadInput, Refused) as error:
                cause = error.sentences if isinstance(error, BadInput) else error
                raise Refused(f"Nothing was imported: “{report}” could not be attached. {cause}") from None
            progress(done / len(result.to_attach))
        # The earlier ratings of a new building go or stay with the building.
        record["earlier_ratings"] = [
            each["id"] for each in earlier if each["building_id"] not in created.values()
        ]
        return record

    def _outcome(self, row: int) -> dict[str, Any]:
        target = self.result.targets.get(row)
        building = self.result.buildings[target] if target else {}
        is_new = isinstance(target, int)
        return {
            "building": None if is_new else target,
            "building_name": building.get("name", ""),
            "building_caan": building.get("caan", ""),
            "is_new_building": is_new,
            "is_attached_by_import": row in self.result.to_attach,
        }


def _as_file(row: int, report: ImportedReport) -> ReportFile:
    choices: dict[str, Any] = {"chosen_building": report.chosen_building, "is_left_out": report.is_left_out}
    return ReportFile(row, str(report), report.sha256, **(report.reading or {}), **choices)
