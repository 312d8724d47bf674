"""Mark each description as one in the full-text index."""

from typing import Any

from django.db import migrations

MARK = "°DESCRIPTION"


def mark(apps: Any, editor: Any) -> None:
    keywords = apps.get_model("records", "Keywords")
    descriptions = apps.get_model("records", "Record").objects.filter(kind="bibliographic")
    last = 0
    while ids := list(descriptions.filter(pk__gt=last).order_by("pk").values_list("pk")[:500]):
        rows = keywords.objects.filter(pk__in=[id for (id,) in ids])
        marked = [
            keywords(record_id=id, words=" ".join(dict.fromkeys([*words.split(), MARK])))
            for id, words in rows.values_list("pk", "words")
        ]
        rows.delete()  # not updated in place: SQLite's index follows only inserts and deletions
        keywords.objects.bulk_create(marked)
        (last,) = ids[-1]


class Migration(migrations.Migration):
    dependencies = [("records", "0009_unchecked_index_rows")]
    operations = [migrations.RunPython(mark, migrations.RunPython.noop)]
