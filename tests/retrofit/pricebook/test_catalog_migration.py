from decimal import Decimal
from importlib import import_module

from django.db import connection
from django.db.migrations import RunPython
from django.db.migrations.loader import MigrationLoader

from retrofit.models import CatalogPart, PriceItem
from retrofit.pricebook.services import price_book

NEW_ITEMS = ["splice", "collector", "hillside_sheathing", "wall_anchor"]
NAME = "0003_starter_hardware"


def migrate(name=NAME):
    apps = MigrationLoader(connection).project_state(("retrofit", name)).apps
    for operation in import_module(f"retrofit.migrations.{name}").Migration.operations:
        if isinstance(operation, RunPython):
            operation.code(apps, None)


def test_an_older_firm_gets_the_hardware_and_keeps_its_prices_and_their_dates(owner, rival):
    owner.api.patch("/api/v1/price-book/", {"items": [{"code": "tie", "material_cost": "6.25"}]})
    owner.api.patch("/api/v1/price-book/", {"items": [{"code": "tie", "description": "Angles"}]})
    with owner.acting():
        CatalogPart.objects.all().delete()
        PriceItem.objects.filter(code__in=NEW_ITEMS).delete()
        tie = PriceItem.objects.get(code="tie")
    priced, renamed = tie.pgh_event_model.objects.filter(pgh_obj_id=tie.pk).order_by("pgh_id")[1:]
    for event, day in ((priced, "2020-01-02"), (renamed, "2021-03-04")):
        type(event).objects.filter(pk=event.pk).update(pgh_created_at=f"{day}T00:00Z")
    with rival.acting():
        untouched = price_book.current_prices()

    migrate()

    with owner.acting():
        prices = price_book.current_prices()
        assert str(PriceItem.objects.get(code="tie").priced_at.date()) == "2020-01-02"
    assert list(prices.items)[-4:] == NEW_ITEMS
    assert prices.items["tie"].material_cost == Decimal("6.25")
    assert len(prices.parts) == 28
    assert all(part.is_sample for part in prices.parts)
    bolt = prices.parts[2]
    assert (bolt.code, bolt.capacity, bolt.rod_in, bolt.nail) == ("bolt-five-eighths", 1488, 0.625, "")
    with rival.acting():
        assert price_book.current_prices() == untouched


def test_a_firms_own_bolt_price_reaches_its_catalog_and_a_stale_name_is_corrected(owner, rival):
    with owner.acting():
        PriceItem.objects.filter(code__in=["bolt", "tie"]).update(material_cost=20, is_sample=False)
        CatalogPart.objects.update(is_sample=False)
        CatalogPart.objects.filter(code="tie-l90-plan").update(material_cost=7)
        CatalogPart.objects.filter(code="nailing-8d-4").update(edge_spacing_in=3)
    with rival.acting():
        untouched = price_book.current_prices()

    migrate("0009_catalog_governs")

    with owner.acting():
        parts = {part.code: part for part in price_book.current_parts()}
    assert (parts["bolt-half-plate"].material_cost, parts["tie-l90-plan"].material_cost) == (20, 7)
    assert parts["nailing-8d-4"].name == "15/32 in Structural I, 8d nails at 3 in"
    with rival.acting():
        assert price_book.current_prices() == untouched
