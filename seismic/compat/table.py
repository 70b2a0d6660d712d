"""Every released import path and public name that has changed. Entries are added, and never removed."""

# They hold nothing but moved modules.
REMOVED_PACKAGES = ("retrofit.services", "retrofit.services.sheets")

MOVED_MODULES: dict[str, str] = {
    "retrofit.services.agreement": "retrofit.quotes.services.agreement",
    "retrofit.services.answering": "retrofit.quotes.services.acceptance",
    "retrofit.services.callers": "retrofit.pricebook.services.calculator_prices",
    "retrofit.services.catalog": "retrofit.pricebook.services.catalog",
    "retrofit.services.content": "retrofit.quotes.services.content",
    "retrofit.services.crew": "retrofit.methods.walls.crew",
    "retrofit.services.designs": "retrofit.estimates.services.designs",
    "retrofit.services.estimates": "retrofit.estimates.services.estimates",
    "retrofit.services.hillside": "retrofit.methods.hillside.presenting",
    "retrofit.services.mail": "retrofit.quotes.services.mail",
    "retrofit.services.pipeline": "retrofit.estimates.services.pipeline",
    "retrofit.services.presenting": "retrofit.methods.quick.presenting",
    "retrofit.services.price_age": "retrofit.pricebook.services.price_age",
    "retrofit.services.price_book": "retrofit.pricebook.services.price_book",
    "retrofit.services.quotes": "retrofit.quotes.services.quotes",
    "retrofit.services.revisions": "retrofit.quotes.services.revisions",
    "retrofit.services.samples": "retrofit.estimates.services.samples",
    "retrofit.services.sending": "retrofit.quotes.services.sending",
    "retrofit.services.sheets.books": "retrofit.pricebook.services.sheets.books",
    "retrofit.services.sheets.columns": "retrofit.pricebook.services.sheets.columns",
    "retrofit.services.sheets.exporting": "retrofit.pricebook.services.sheets.exporting",
    "retrofit.services.sheets.importing": "retrofit.pricebook.services.sheets.importing",
    "retrofit.services.sheets.table": "retrofit.pricebook.services.sheets.table",
    "retrofit.services.site_photos": "retrofit.estimates.services.site_photos",
    "retrofit.services.walls": "retrofit.methods.walls.presenting",
    "seismic.core.searching": "seismic.core.database.searching",
}

# By the module's released path. A new name has a path of its own only where it left its module.
RENAMED: dict[str, dict[str, str]] = {
    "retrofit.models.estimate": {"METHODS": "retrofit.methods.released.LABELS"},
    "retrofit.services.designs": {
        "Companion": "retrofit.methods.base.Companion",
        "COMPANIONS": "retrofit.methods.released.COMPANIONS",
    },
    "retrofit.services.presenting": {"warnings_context": "retrofit.methods.notices.warnings_context"},
    "seismic.core.editing": {
        "StaleEdit": "seismic.core.exceptions.StaleEdit",
        "Refused": "seismic.core.exceptions.Refused",
        "Unavailable": "seismic.core.exceptions.Unavailable",
        "TooMany": "seismic.core.exceptions.TooMany",
    },
    "seismic.core.scope": {"NoOrganizationInScope": "seismic.core.exceptions.NoOrganizationInScope"},
}
