"""What a phone needs to install the site and to open its forms with no signal."""

import hashlib
import json
from functools import cache

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.templatetags.static import static
from django.urls import path, reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from retrofit.methods import registry


@login_not_required
@require_safe
def manifest(request: HttpRequest) -> HttpResponse:
    icons = [("icon-192", 192, "any"), ("icon-512", 512, "any"), ("maskable-512", 512, "maskable")]
    description = {
        "id": "/",
        "name": "Shearworks",
        "short_name": "Shearworks",
        "start_url": reverse("retrofit:estimates"),
        "scope": "/",
        "display": "standalone",
        "theme_color": "#15506b",
        "background_color": "#f3f5f7",
        "icons": [
            {"src": static(f"icons/{name}.png"), "sizes": f"{px}x{px}", "type": "image/png", "purpose": use}
            for name, px, use in icons
        ],
        "shortcuts": [{"name": "New estimate", "url": reverse("retrofit:new_estimate")}],
    }
    return JsonResponse(description, content_type="application/manifest+json")


@login_not_required
@require_safe
@never_cache
def service_worker(request: HttpRequest) -> HttpResponse:
    """At the root, because a worker sees only the URLs below its own."""
    return HttpResponse(_worker_source(), content_type="text/javascript")


@login_not_required
@require_safe
def offline(request: HttpRequest) -> HttpResponse:
    return render(request, "retrofit/offline/page.html", {"methods": registry.all_methods()})


@cache
def _worker_source() -> str:
    site = {
        "version": _version(),
        "offline": reverse("offline"),
        "calculators": [method.calculator_url for method in registry.all_methods()],
        "form": reverse("retrofit:new_estimate"),
        "methods": list(registry.by_key()),
        "usualMethod": registry.DEFAULT_KEY,
        "signOut": reverse("account_logout"),
    }
    script = (settings.ASSET_DIR / "static/js/offline/worker.js").read_text(encoding="utf-8")
    return f"const SITE = {json.dumps(site)};\n{script}"


def _version() -> str:
    """Changes with any page or static file, which makes browsers replace their copies."""
    digest = hashlib.sha256()
    for folder in ("static", "templates"):
        for file in sorted((settings.ASSET_DIR / folder).rglob("*.*")):
            digest.update(file.read_bytes())
    return digest.hexdigest()[:12]


urlpatterns = [
    path("manifest.webmanifest", manifest, name="manifest"),
    path("service-worker.js", service_worker, name="service_worker"),
    path("offline/", offline, name="offline"),
]
