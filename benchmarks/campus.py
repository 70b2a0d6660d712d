"""Seeded sample buildings. The first 6,000 of 60,000 are the same 6,000."""

import random
from collections.abc import Iterator
from datetime import date
from itertools import islice
from typing import Any

from django.db import connection

CAMPUSES = {
    "Sample North": (38.54, -121.75),
    "Sample Bay": (37.87, -122.26),
    "Sample Coast": (36.99, -122.06),
    "Sample Valley": (37.36, -120.42),
    "Sample Channel": (34.41, -119.85),
    "Sample City": (34.07, -118.44),
    "Sample Inland": (33.97, -117.33),
    "Sample South": (32.88, -117.23),
}
SYLLABLES = """
    al ash bar bel bran cal car cor dal den dor el en fair fen gar glen hal har hol ing kel kin lan ler
    lin mar mer mon nor ol par quin ram ren ros san sel ster tal ter ton val ver wal wes win wood yar zel
""".split()
PLACES = """
    Peñasco Cañada Redwood Laurel Madrone Sequoia Manzanita Arroyo Mesa Alder Juniper Sycamore
""".split()
SUBJECTS = """
    Chemistry Physics Biology Engineering Music Theater Humanities Marine Medical Veterinary Geology
    Astronomy Mathematics Nursing Law Business Athletics Student Faculty Graduate
""".split()
USES = """
    Hall Hall Hall Laboratory Library Annex Center Commons Residence Apartments Gymnasium Greenhouse
    Pavilion Auditorium Warehouse Clinic Tower Studio Garage Shop
""".split()
TYPES = ["W1", "W1a", "W2", "S1", "S2", "S3", "S4", "C1", "C2", "C2", "C3", "PC1", "RM1", "RM2", "URM"]
LEVELS = {"I": 1, "II": 4, "III": 25, "IV": 35, "V": 20, "VI": 4, "VII": 1, "": 10}
BATCH = 2000


def rows(count: int, seed: int = 1) -> Iterator[dict[str, Any]]:
    """Keyed by Building's field names, which are an export's headings but for `rated_on`."""
    rng = random.Random(seed)
    for number in range(count):
        campus, (north, east) = rng.choice(list(CAMPUSES.items()))
        [level] = rng.choices(list(LEVELS), list(LEVELS.values()))
        is_poor, is_placed, kind = level in ("V", "VI", "VII"), rng.random() < 0.95, rng.choice(TYPES)
        yield {
            "campus": campus,
            "caan": f"{number + 1:06}",
            "name": _name(rng),
            "status": rng.choices(["in_use", "exempt", "vacated", "demolished"], [92, 5, 2, 1])[0],
            "address": f"{rng.randint(1, 2999)} {rng.choice(PLACES)} {rng.choice(['Road', 'Way'])}",
            "latitude": round(north + rng.uniform(-0.02, 0.02), 6) if is_placed else None,
            "longitude": round(east + rng.uniform(-0.02, 0.02), 6) if is_placed else None,
            "area_sf": int(rng.lognormvariate(9.5, 1.2)) + 100 if rng.random() < 0.96 else None,
            "stories_above": rng.randint(1, 8),
            "year_built": rng.randint(1905, 2020),
            "type_north_south": kind,
            "type_east_west": kind if rng.random() < 0.8 else rng.choice(TYPES),
            "rating": level or None,
            "rated_on": date(rng.randint(2018, 2023), rng.randint(1, 12), 15) if level else None,
            "priority": rng.choice("AB") if is_poor else "",
            "cost_band": rng.choice(["Low", "Medium", "High", "Very high", ""]) if is_poor else "",
            "further_evaluation": rng.random() < 0.4 if is_poor else None,
        }


def fill(count: int) -> None:
    """Store them, with their ratings, in the organization in scope."""
    # Imported here, so that `rows` works where Django is not set up.
    from seismic.buildings.models import Building, Rating
    from seismic.core.scope import organization_in_scope

    owner, source = {"organization_id": organization_in_scope()}, rows(count)
    while batch := [Building(**owner, **row) for row in islice(source, BATCH)]:
        Building.objects.bulk_create(batch)
        Rating.objects.bulk_create(
            Rating(**owner, building=each, level=each.rating, year=each.rated_on.year, rated_on=each.rated_on)
            for each in batch
            if each.rating and each.rated_on
        )
    # What autovacuum does within a minute of an import. VACUUM cannot run in a transaction.
    with connection.cursor() as cursor:
        upkeep = "ANALYZE" if connection.in_atomic_block else "VACUUM ANALYZE"
        cursor.execute(f"{upkeep} {Building._meta.db_table}, {Rating._meta.db_table}")


def _name(rng: random.Random) -> str:
    coined = "".join(rng.choices(SYLLABLES, k=rng.randint(2, 3))).capitalize()
    first = coined if rng.random() < 0.8 else rng.choice(PLACES)
    subject = rng.choice(SUBJECTS) if rng.random() < 0.5 else ""
    return " ".join(filter(None, (first, subject, rng.choice(USES))))
