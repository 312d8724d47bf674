"""Spare PostgreSQL a look-up for each index row. They are written only with their record.

SQLite keeps its constraints, which cost little: to drop one it would copy the whole table.
"""

from typing import Any

from django.db import migrations, models


class AlterOnPostgreSQL(migrations.AlterField):
    def database_forwards(self, app_label: str, editor: Any, *states: Any) -> None:
        if editor.connection.vendor == "postgresql":
            super().database_forwards(app_label, editor, *states)


class Migration(migrations.Migration):
    dependencies = [("records", "0008_records_are_many")]
    operations = [
        AlterOnPostgreSQL(
            "headingentry",
            "record",
            models.ForeignKey(
                "records.record", models.CASCADE, related_name="entries", db_constraint=False
            ),
        ),
        AlterOnPostgreSQL(
            "keywords",
            "record",
            models.OneToOneField(
                "records.record",
                models.CASCADE,
                primary_key=True,
                serialize=False,
                related_name="+",
                db_constraint=False,
            ),
        ),
    ]
