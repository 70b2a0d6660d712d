import django.db.models.functions.text
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_trade_and_vouching"),
        ("buildings", "0008_planning_numbers"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="building",
            options={"ordering": [django.db.models.functions.text.Lower("name"), "facility", "id"]},
        ),
        migrations.RemoveIndex(
            model_name="building",
            name="buildings_by_name",
        ),
        migrations.AddIndex(
            model_name="building",
            index=models.Index(
                models.F("organization"),
                django.db.models.functions.text.Lower("name"),
                models.F("facility"),
                models.F("id"),
                name="buildings_by_name",
            ),
        ),
    ]
