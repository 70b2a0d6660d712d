"""Where uploads and documents are kept: the data folder, or a bucket."""

from typing import Any

from django.core.exceptions import ImproperlyConfigured

from seismic.config import environment as env

BUCKET_OPTIONS = {
    "region_name": "SHEARWORKS_S3_REGION",
    "location": "SHEARWORKS_S3_PREFIX",
    "access_key": "SHEARWORKS_S3_ACCESS_KEY",
    "secret_key": "SHEARWORKS_S3_SECRET_KEY",
}


def store_from_environment() -> dict[str, Any]:
    options = {option: value for option, name in BUCKET_OPTIONS.items() if (value := env.text(name))}
    if endpoint := env.url("SHEARWORKS_S3_URL", env.WEB):
        options["endpoint_url"] = endpoint.geturl()
    if not (bucket := env.text("SHEARWORKS_S3_BUCKET")):
        if options:
            raise ImproperlyConfigured("SHEARWORKS_S3_BUCKET must be set with the other S3 variables.")
        return {"BACKEND": "seismic.core.stores.local.LocalStore"}
    if ("access_key" in options) != ("secret_key" in options):
        raise ImproperlyConfigured(
            "Set both SHEARWORKS_S3_ACCESS_KEY and SHEARWORKS_S3_SECRET_KEY, or neither."
        )
    return {"BACKEND": "seismic.core.stores.s3.S3Store", "OPTIONS": {"bucket_name": bucket, **options}}
