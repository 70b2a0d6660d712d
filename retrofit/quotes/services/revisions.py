"""Two revisions of a job, side by side."""

from retrofit.calc import comparing
from retrofit.estimates.services import estimates, hardware
from retrofit.models import Quote
from retrofit.quotes.services import content
from seismic.calc.inputs import BadInput
from seismic.core import history
from seismic.core.templatetags.figures import stored


def compare(before: Quote, after: Quote) -> list[comparing.Difference]:
    if before.estimate_id != after.estimate_id:
        raise BadInput.at("other", "It belongs to another job.")
    return comparing.differences(_statements(before), _statements(after))


def _statements(quote: Quote) -> dict[str, str]:
    values = quote.estimate_values
    named = values["house"] | hardware.part_names(values["house"], values["prices"])
    house = history.flatten(named | {name: values[name] for name in estimates.NO_CONDITIONS}, "House")
    return {
        **dict(comparing.labeled_terms(quote.offer, quote.standing_bill if quote.bill else None)),
        **content.details(quote.content),
        **{
            name.replace(".", ": ").replace("_", " "): stored(value)
            for name, value in house
            if value not in (None, "", [])
        },
        "Photos": "; ".join(photo["caption"] or "No caption" for photo in quote.content["photos"]),
        "Message": quote.message,
        "Good until": str(quote.valid_until),
    }
