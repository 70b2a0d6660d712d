"""The contractor's page for a quote that was sent: its link, its PDF and the customer's answer."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from retrofit.estimates.services import page_state
from retrofit.models import Answer, Quote
from retrofit.quotes.forms import MailForm, RecordedAnswerForm, TakeBackForm
from retrofit.quotes.services import acceptance, mail, quotes, revisions, sending
from retrofit.quotes.views.customer import bill_for, give_answer
from seismic.accounts.access import MemberRequest
from seismic.calc.inputs import BadInput
from seismic.core.exceptions import Refused
from seismic.core.forms.base import post_data
from seismic.core.http.links import origin
from seismic.core.http.loopback import is_loopback


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: MemberRequest, pk: UUID) -> HttpResponse:
    quote, form = _find(pk), RecordedAnswerForm(post_data(request))
    if not form.is_bound or "change" in request.POST:
        return _show(request, pk, form=form)

    def record() -> HttpResponse:
        if form.cleaned_data["answer"] == "accept" and form.cleaned_data["total"] is None:
            values = quotes.sent_context(quote, quote.offer.bill(**form.choices))
            state = page_state.state_token(quote.estimate, *page_state.QUOTE_PAGE_PARTS)
            return render(request, "retrofit/quotes/confirm.html", values | {"form": form, "state": state})
        give_answer(quote, form, _source(request))
        return redirect(quote)

    return _run_action(request, quote, record, form=form)


@require_POST
def email(request: MemberRequest, pk: UUID) -> HttpResponse:
    quote, form = _find(pk), MailForm(request.POST)

    def send() -> HttpResponse:
        mail.to_customer(quote, form.cleaned_data["email"], origin(request), request.membership)
        return redirect(quote)

    return _run_action(request, quote, send, mail_form=form)


@require_POST
def take_back(request: MemberRequest, pk: UUID) -> HttpResponse:
    quote, form = _find(pk), TakeBackForm(request.POST)

    def reopen() -> HttpResponse:
        acceptance.take_back(quote, _source(request), **form.cleaned_data)
        messages.success(request, f"The answer is taken back, and {quote} awaits one again.")
        return redirect(quote)

    return _run_action(request, quote, reopen, take_back_form=form)


@require_safe
def compare(request: MemberRequest, pk: UUID) -> HttpResponse:
    quote = _find(pk)
    wanted = request.GET.get("revision", str(quote.revision - 1))
    other = next((each for each in quote.estimate.quotes.all() if str(each.revision) == wanted), quote)
    before, after = sorted((other, quote), key=lambda each: each.revision)
    context = {"before": before, "after": after, "differences": revisions.compare(before, after)}
    return render(request, "retrofit/quotes/compare.html", context)


def _find(pk: UUID) -> Quote:
    return get_object_or_404(Quote.objects.select_related("estimate"), pk=pk)


def _source(request: MemberRequest) -> acceptance.Source:
    return acceptance.Source(member=request.membership.user.email)


def _run_action(
    request: MemberRequest, quote: Quote, action: Callable[[], HttpResponse], **bound_forms: forms.Form
) -> HttpResponse:
    """If the action is refused, the page comes back with the reason and with all that was typed."""
    try:
        with page_state.require_unchanged(quote.estimate, page_state.posted_state(request.POST)):
            if all(form.is_valid() for form in bound_forms.values()):
                return action()
    except (Refused, BadInput) as error:
        refusal = error.sentences if isinstance(error, BadInput) else str(error)
        return _show(request, quote.pk, 409, refusal=refusal, **bound_forms)
    return _show(request, quote.pk, 400, **bound_forms)


def _show(request: MemberRequest, pk: UUID, status: int = 200, **extra: Any) -> HttpResponse:
    quote = _find(pk)
    job = quote.estimate
    context = quotes.sent_context(quote) | {
        "job": job,
        "state": page_state.state_token(job, *page_state.QUOTE_PAGE_PARTS),
        "restore_state": page_state.state_token(job, *page_state.QUOTE_PAGE_PARTS, page_state.ESTIMATE),
        "link": request.membership.can_edit and mail.customer_link(quote, origin(request)),
        "link_is_local": is_loopback(urlsplit(origin(request)).hostname),
        "was_mailed": quote.mails.exclude(reply_to="").exists(),
        "form": RecordedAnswerForm(None),
        "mail_form": MailForm(initial={"email": job.customer_email}),
        "take_back_form": TakeBackForm(),
        "typed_bill": bill_for(quote, request.POST),
        "can_accept": quote.status == Answer.SENT or quote.is_correctable,
        "why_answer_stands": quote.recorded_by and acceptance.why_not_retractable(quote),
        "can_restore": not sending.why_not_restorable(quote, job),
        "document": quotes.document_of(quote),
        "others": job.quotes.exclude(pk=quote.pk).defer("content"),
    }
    return render(request, "retrofit/quotes/sent.html", context | extra, status=status)
