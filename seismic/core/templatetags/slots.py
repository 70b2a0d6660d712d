"""Places in a shared page that the setting `TEMPLATE_SLOTS` fills, so that the page names no trade."""

from django import template
from django.conf import settings
from django.utils.safestring import SafeString, mark_safe

register = template.Library()


@register.simple_tag(takes_context=True)
def slot(context: template.Context, name: str) -> SafeString:
    """Each template is rendered with the page's context, as if the page had included it."""
    assert context.template
    parts = [context.template.engine.get_template(each) for each in settings.TEMPLATE_SLOTS[name]]
    with context.push():
        return mark_safe("".join(part.render(context) for part in parts))
