"""Queries by more ids than a database takes at once."""

from collections.abc import Collection, Iterator
from typing import Any

from django.db.models import QuerySet

IDS_PER_QUERY = 900


def parts_among(rows: QuerySet[Any, Any], ids: Collection[int | None]) -> Iterator[QuerySet]:
    listed = [pk for pk in ids if pk is not None]
    for start in range(0, len(listed), IDS_PER_QUERY):
        yield rows.filter(pk__in=listed[start : start + IDS_PER_QUERY])


def rows_among(rows: QuerySet[Any, Any], ids: Collection[int | None]) -> Iterator[Any]:
    for part in parts_among(rows, ids):
        yield from part


def delete_among(rows: QuerySet[Any, Any], ids: Collection[int]) -> None:
    for part in parts_among(rows, ids):
        part.delete()
