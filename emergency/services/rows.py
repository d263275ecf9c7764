from collections.abc import Sequence

from django.db import connections, models


def update_rows(rows: Sequence[models.Model], field_names: Sequence[str]) -> None:
    """Save some fields of many rows, at a tenth of the cost of `save` or `bulk_update`."""
    if not rows:
        return
    options, connection = rows[0]._meta, connections["default"]
    fields = [field for field in options.concrete_fields if field.name in field_names]
    quote = connection.ops.quote_name
    columns = ", ".join(f"{quote(str(field.column))} = %s" for field in fields)
    values = [
        [*(f.get_db_prep_save(getattr(row, f.attname), connection) for f in fields), row.pk]
        for row in rows
    ]
    with connection.cursor() as cursor:
        cursor.executemany(f"UPDATE {quote(options.db_table)} SET {columns} WHERE id = %s", values)
