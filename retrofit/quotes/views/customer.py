"""The customer's page. The link is the only key, and it opens one revision of one job."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from retrofit.calc.offer import Bill
from retrofit.models import Answer, Quote, Stage
from retrofit.quotes.forms import AnswerForm, choices_in
from retrofit.quotes.services import acceptance, quotes
from seismic.accounts.access import memberships_of
from seismic.calc.inputs import BadInput
from seismic.core.api.throttling import client_ip
from seismic.core.exceptions import Refused
from seismic.core.forms.base import post_data
from seismic.core.http import rate_limits
from seismic.core.pages.errors import error_response
from seismic.core.scope import scope
from seismic.documents import characters
from seismic.documents.views import download_for_visitor
from seismic.photos import files

STYLESHEETS = [f"css/{name}.css" for name in ("fonts", "tokens", "layout", "forms", "components", "quote")]
NO_SUCH_LINK = "It may have been withdrawn, or not copied completely. Ask your contractor for a new one."
# The contractor ended these, and their PDF would still tell the customer that they are good.
ENDED = (Answer.REPLACED, Answer.VOID)


def customer_view(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    # No cookie grants anything here, so a forged request gains nothing.
    @csrf_exempt
    @login_not_required
    @wraps(view)
    def wrapper(request: HttpRequest, token: str, **route: Any) -> HttpResponseBase:
        if not rate_limits.allows(f"customer.{client_ip(request)}", settings.CUSTOMER_REQUESTS_PER_MINUTE):
            response: HttpResponseBase = error_response(
                request, 429, "Too many requests", "Try again in a minute."
            )
            response["Retry-After"] = rate_limits.seconds_to_wait()
        elif quote := Quote.unscoped.select_related("organization").filter(token=token).first():
            with scope(quote.organization_id), timezone.override(quote.organization.time_zone):
                response = view(request, quote, **route)
        else:
            response = error_response(request, 404, "This link does not work", NO_SUCH_LINK)
        response["X-Robots-Tag"], response["Cache-Control"] = "noindex", "private, no-store"
        return response

    return wrapper


@customer_view
@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest, quote: Quote) -> HttpResponse:
    form, refusal, token = AnswerForm(post_data(request)), "", quote.token
    if form.is_valid():
        try:
            give_answer(quote, form, acceptance.Source(address=client_ip(request), token=token))
            return redirect("retrofit:customer", token)
        except (Refused, BadInput) as error:
            refusal = error.sentences if isinstance(error, BadInput) else str(error)
    if quote.token != token:
        return error_response(request, 404, "This link does not work", NO_SUCH_LINK)
    if not quote.opened_at and all(
        each.organization_id != quote.organization_id for each in memberships_of(request)
    ):
        Quote.objects.filter(pk=quote.pk).update(opened_at=timezone.now())
    context = _page_context(quote, form.data if form.is_bound else request.GET) | {
        "form": form,
        "refusal": refusal,
    }
    if "HX-Request" in request.headers:
        return render(request, "retrofit/quotes/live_bill.html", context | {"is_live": True})
    html = characters.normalize(render_to_string("retrofit/quotes/customer.html", context, request))
    return HttpResponse(html, status=409 if refusal else 400 if form.errors else 200)


@customer_view
@require_safe
def pdf(request: HttpRequest, quote: Quote) -> HttpResponseBase:
    if quote.answer in ENDED:
        reason = acceptance.CLOSED_REASONS[quote.answer]
        detail = f"{quote.title} {reason}. Ask your contractor for the current one."
        return error_response(request, 410, "This quote is no longer valid", detail)
    return download_for_visitor(request, quotes.document_of(quote))


@customer_view
@require_safe
def picture(request: HttpRequest, quote: Quote, number: int) -> HttpResponseBase:
    names = [quote.content["logo"], *(photo["file"] for photo in quote.content["photos"])]
    if number >= len(names) or not names[number]:
        raise Http404
    return files.serve_name(request, names[number])


def give_answer(quote: Quote, form: AnswerForm, source: acceptance.Source) -> None:
    answer_data = form.cleaned_data
    if answer_data["answer"] == "decline":
        acceptance.decline(quote, source, reason=answer_data["reason"])
    else:
        acceptance.accept(
            quote, source, name=answer_data["name"], total_seen=answer_data["total"], **form.choices
        )


def bill_for(quote: Quote, data: Any) -> Bill:
    """For the choices in a form as it was sent, so that the form shows them again."""
    try:
        return quote.offer.bill(**choices_in(data))
    except BadInput:
        return quote.offer.bill()


def _page_context(quote: Quote, data: Any) -> dict[str, Any]:
    is_open = quote.status == Answer.SENT
    values = quotes.sent_context(quote, bill_for(quote, data) if is_open else None)
    sources = [
        reverse("retrofit:customer_picture", args=[quote.token, n + 1]) for n in range(len(values["photos"]))
    ]
    return values | {
        "is_open": is_open,
        "has_pdf": quote.answer not in ENDED,
        "later": quote.bill
        and quote.estimate.quotes.filter(answer=Answer.ACCEPTED, revision__gt=quote.revision).first(),
        "is_void": quote.answer == Answer.VOID or quote.estimate.stage == Stage.VOID,
        "photo_sources": list(zip(values["photos"], sources, strict=True)),
        "stylesheets": STYLESHEETS,
    }
