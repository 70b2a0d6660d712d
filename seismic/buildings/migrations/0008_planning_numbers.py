import django.contrib.postgres.indexes
import django.core.validators
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import seismic.core.database.searching


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_trade_and_vouching"),
        ("buildings", "0007_repair_ratings"),
    ]

    operations = [
        pgtrigger.migrations.RemoveTrigger(
            model_name="building",
            name="insert_insert",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="building",
            name="update_update",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="building",
            name="delete_delete",
        ),
        migrations.RemoveIndex(
            model_name="building",
            name="buildings_by_trigram",
        ),
        migrations.AddField(
            model_name="building",
            name="facility",
            field=models.CharField(
                blank=True,
                help_text="The school, facility or complex that the building belongs to.",
                max_length=200,
            ),
        ),
        migrations.AddField(
            model_name="building",
            name="occupants",
            field=models.PositiveIntegerField(
                blank=True,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0),
                    django.core.validators.MaxValueValidator(500000),
                ],
                verbose_name="occupants",
            ),
        ),
        migrations.AddField(
            model_name="building",
            name="replacement_value",
            field=models.DecimalField(
                blank=True,
                decimal_places=2,
                help_text="What it would cost to build again, in dollars.",
                max_digits=14,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(100000000000),
                ],
            ),
        ),
        migrations.AddField(
            model_name="building",
            name="retrofit_estimate",
            field=models.DecimalField(
                blank=True,
                decimal_places=2,
                help_text="An engineer's estimate of the cost to retrofit, in dollars.",
                max_digits=14,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(100000000000),
                ],
            ),
        ),
        migrations.AddField(
            model_name="building",
            name="use",
            field=models.CharField(
                blank=True, help_text="Such as classrooms, housing or storage.", max_length=120
            ),
        ),
        migrations.AddField(
            model_name="buildingevent",
            name="facility",
            field=models.CharField(
                blank=True,
                help_text="The school, facility or complex that the building belongs to.",
                max_length=200,
            ),
        ),
        migrations.AddField(
            model_name="buildingevent",
            name="occupants",
            field=models.PositiveIntegerField(
                blank=True,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0),
                    django.core.validators.MaxValueValidator(500000),
                ],
                verbose_name="occupants",
            ),
        ),
        migrations.AddField(
            model_name="buildingevent",
            name="replacement_value",
            field=models.DecimalField(
                blank=True,
                decimal_places=2,
                help_text="What it would cost to build again, in dollars.",
                max_digits=14,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(100000000000),
                ],
            ),
        ),
        migrations.AddField(
            model_name="buildingevent",
            name="retrofit_estimate",
            field=models.DecimalField(
                blank=True,
                decimal_places=2,
                help_text="An engineer's estimate of the cost to retrofit, in dollars.",
                max_digits=14,
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(100000000000),
                ],
            ),
        ),
        migrations.AddField(
            model_name="buildingevent",
            name="use",
            field=models.CharField(
                blank=True, help_text="Such as classrooms, housing or storage.", max_length=120
            ),
        ),
        migrations.AddIndex(
            model_name="building",
            index=django.contrib.postgres.indexes.GinIndex(
                django.contrib.postgres.indexes.OpClass(
                    seismic.core.database.searching.Unaccented(
                        models.Func(
                            "name",
                            "structure",
                            "campus",
                            "caan",
                            "auxiliary_caan",
                            "address",
                            "facility",
                            arg_joiner=" || ' ' || ",
                            output_field=models.TextField(),
                            template="(%(expressions)s)",
                        )
                    ),
                    name="gin_trgm_ops",
                ),
                name="buildings_by_trigram",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="building",
            trigger=pgtrigger.compiler.Trigger(
                name="insert_insert",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func='INSERT INTO "buildings_buildingevent" ("address", "area_sf", "auxiliary_caan", "caan", "campus", "construction", "cost_band", "created_at", "current_rating_id", "extra", "facility", "full_retrofit_code", "further_evaluation", "has_issued_evaluation", "height_ft", "id", "is_rating_in_doubt", "is_sample", "lapsed_priority", "latitude", "longitude", "name", "occupants", "organization_id", "original_code", "partial_retrofit_code", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "priority", "rated_on", "rating", "replacement_value", "retrofit_estimate", "risk_category", "site_id", "status", "stories_above", "stories_below", "structure", "type_east_west", "type_north_south", "updated_at", "use", "version", "year_built") VALUES (NEW."address", NEW."area_sf", NEW."auxiliary_caan", NEW."caan", NEW."campus", NEW."construction", NEW."cost_band", NEW."created_at", NEW."current_rating_id", NEW."extra", NEW."facility", NEW."full_retrofit_code", NEW."further_evaluation", NEW."has_issued_evaluation", NEW."height_ft", NEW."id", NEW."is_rating_in_doubt", NEW."is_sample", NEW."lapsed_priority", NEW."latitude", NEW."longitude", NEW."name", NEW."occupants", NEW."organization_id", NEW."original_code", NEW."partial_retrofit_code", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, NOW(), \'insert\', NEW."id", NEW."priority", NEW."rated_on", NEW."rating", NEW."replacement_value", NEW."retrofit_estimate", NEW."risk_category", NEW."site_id", NEW."status", NEW."stories_above", NEW."stories_below", NEW."structure", NEW."type_east_west", NEW."type_north_south", NEW."updated_at", NEW."use", NEW."version", NEW."year_built"); RETURN NULL;',
                    hash="7bd5b80045d42928741e0f57ae35bf9dd68902d3",
                    operation="INSERT",
                    pgid="pgtrigger_insert_insert_2e7e7",
                    table="buildings_building",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="building",
            trigger=pgtrigger.compiler.Trigger(
                name="update_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition="WHEN (OLD.* IS DISTINCT FROM NEW.*)",
                    func='INSERT INTO "buildings_buildingevent" ("address", "area_sf", "auxiliary_caan", "caan", "campus", "construction", "cost_band", "created_at", "current_rating_id", "extra", "facility", "full_retrofit_code", "further_evaluation", "has_issued_evaluation", "height_ft", "id", "is_rating_in_doubt", "is_sample", "lapsed_priority", "latitude", "longitude", "name", "occupants", "organization_id", "original_code", "partial_retrofit_code", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "priority", "rated_on", "rating", "replacement_value", "retrofit_estimate", "risk_category", "site_id", "status", "stories_above", "stories_below", "structure", "type_east_west", "type_north_south", "updated_at", "use", "version", "year_built") VALUES (NEW."address", NEW."area_sf", NEW."auxiliary_caan", NEW."caan", NEW."campus", NEW."construction", NEW."cost_band", NEW."created_at", NEW."current_rating_id", NEW."extra", NEW."facility", NEW."full_retrofit_code", NEW."further_evaluation", NEW."has_issued_evaluation", NEW."height_ft", NEW."id", NEW."is_rating_in_doubt", NEW."is_sample", NEW."lapsed_priority", NEW."latitude", NEW."longitude", NEW."name", NEW."occupants", NEW."organization_id", NEW."original_code", NEW."partial_retrofit_code", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, NOW(), \'update\', NEW."id", NEW."priority", NEW."rated_on", NEW."rating", NEW."replacement_value", NEW."retrofit_estimate", NEW."risk_category", NEW."site_id", NEW."status", NEW."stories_above", NEW."stories_below", NEW."structure", NEW."type_east_west", NEW."type_north_south", NEW."updated_at", NEW."use", NEW."version", NEW."year_built"); RETURN NULL;',
                    hash="613c22d6d7010aed0ae488bae41c98e4e83ce381",
                    operation="UPDATE",
                    pgid="pgtrigger_update_update_1778b",
                    table="buildings_building",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="building",
            trigger=pgtrigger.compiler.Trigger(
                name="delete_delete",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func='INSERT INTO "buildings_buildingevent" ("address", "area_sf", "auxiliary_caan", "caan", "campus", "construction", "cost_band", "created_at", "current_rating_id", "extra", "facility", "full_retrofit_code", "further_evaluation", "has_issued_evaluation", "height_ft", "id", "is_rating_in_doubt", "is_sample", "lapsed_priority", "latitude", "longitude", "name", "occupants", "organization_id", "original_code", "partial_retrofit_code", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "priority", "rated_on", "rating", "replacement_value", "retrofit_estimate", "risk_category", "site_id", "status", "stories_above", "stories_below", "structure", "type_east_west", "type_north_south", "updated_at", "use", "version", "year_built") VALUES (OLD."address", OLD."area_sf", OLD."auxiliary_caan", OLD."caan", OLD."campus", OLD."construction", OLD."cost_band", OLD."created_at", OLD."current_rating_id", OLD."extra", OLD."facility", OLD."full_retrofit_code", OLD."further_evaluation", OLD."has_issued_evaluation", OLD."height_ft", OLD."id", OLD."is_rating_in_doubt", OLD."is_sample", OLD."lapsed_priority", OLD."latitude", OLD."longitude", OLD."name", OLD."occupants", OLD."organization_id", OLD."original_code", OLD."partial_retrofit_code", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, NOW(), \'delete\', OLD."id", OLD."priority", OLD."rated_on", OLD."rating", OLD."replacement_value", OLD."retrofit_estimate", OLD."risk_category", OLD."site_id", OLD."status", OLD."stories_above", OLD."stories_below", OLD."structure", OLD."type_east_west", OLD."type_north_south", OLD."updated_at", OLD."use", OLD."version", OLD."year_built"); RETURN NULL;',
                    hash="767c3463a548692aeadd88c6b3590637fde218df",
                    operation="DELETE",
                    pgid="pgtrigger_delete_delete_55538",
                    table="buildings_building",
                    when="AFTER",
                ),
            ),
        ),
    ]
