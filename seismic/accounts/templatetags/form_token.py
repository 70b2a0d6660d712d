from django import template
from django.middleware.csrf import get_token
from django.utils.html import format_html
from django.utils.safestring import SafeString

from seismic.accounts.access import FORM_ORGANIZATION

register = template.Library()


@register.simple_tag(takes_context=True)
def form_token(context: template.RequestContext) -> SafeString:
    """Renders the CSRF token and the form's organization, in case the user switches before submitting."""
    membership = getattr(context.request, "membership", None)
    return format_html(
        '<input type="hidden" name="csrfmiddlewaretoken" value="{}">'
        '<input type="hidden" name="{}" value="{}">',
        get_token(context.request),
        FORM_ORGANIZATION,
        membership.organization_id if membership else "",
    )
