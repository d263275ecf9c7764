"""Writing rows where the ORM would take longer than the database. No signal is sent."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from django.db import connections, models

#: From this many rows on, the ORM's one statement is quicker than a statement for each.
BULK_FROM = 200
_ROWS_PER_STATEMENT = 500


def insert_rows(rows: Sequence[models.Model]) -> None:
    """Like `bulk_create`, without compiling the statement each time."""
    if len(rows) >= BULK_FROM:
        type(rows[0])._default_manager.bulk_create(rows, batch_size=_ROWS_PER_STATEMENT)
    elif rows:
        connection = connections["default"]
        fields, statement = _insertion(type(rows[0]))
        with connection.cursor() as cursor:
            for row in rows:
                values = [f.get_db_prep_save(f.pre_save(row, True), connection) for f in fields]
                cursor.execute(statement, values)
                [[row.pk]] = cursor.fetchall()
                row._state.adding, row._state.db = False, connection.alias


@cache
def _insertion(model: type[models.Model]) -> tuple[list[Any], str]:
    quote = connections["default"].ops.quote_name
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    columns = ", ".join(quote(str(field.column)) for field in fields)
    blanks = ", ".join(["%s"] * len(fields))
    return fields, (
        f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({blanks}) RETURNING id"
    )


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
