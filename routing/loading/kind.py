"""The kind `roads`."""

from dataclasses import replace
from functools import partial

import shapely

from emergency.errors import BadInput
from emergency.loading.registry import PREVIEW_ROWS, Context, Kind, Prepared
from emergency.models import Installation
from emergency.reading.dataset import Dataset, Record, Skipped, Streets
from routing.loading.exchange import add_exported, export_roads, is_exported
from routing.loading.islands import island_warnings
from routing.loading.lines import COLUMN_NAMES, Lines
from routing.loading.plan import Plan
from routing.loading.stretches import Stretch

OSM_CREDIT = "© OpenStreetMap contributors"


def prepare_roads(dataset: Dataset, context: Context) -> Prepared:
    context.progress(0, "Finding junctions")
    if dataset.streets:
        prepared = _prepared(Plan(dataset.streets, loose=False), [], [])
        return replace(prepared, store=partial(_store_and_credit, prepared))
    lines = Lines([row for row in dataset.records if not is_exported(row)], context.columns)
    streets = lines.streets()
    loose = bool(streets.ways)
    skipped = lines.skipped + add_exported(list(filter(is_exported, dataset.records)), streets)
    _refuse_if_empty(streets, skipped)
    return _prepared(Plan(streets, loose=loose), skipped, lines.warnings)


def _store_and_credit(prepared: Prepared, actor: str) -> int:
    """OpenStreetMap's licence asks for a credit wherever its data is shown."""
    installation = Installation.current()
    if not installation.tile_attribution:
        installation.tile_attribution = OSM_CREDIT
        installation.save()
    return prepared.store(actor)


def _refuse_if_empty(streets: Streets, skipped: list[Skipped]) -> None:
    if not streets.ways:
        cause = f" ({skipped[0].where}: {skipped[0].why})" if skipped else ""
        raise BadInput(f"the file holds no roads{cause}")


def _prepared(plan: Plan, skipped: list[Skipped], warnings: list[str]) -> Prepared:
    return Prepared(
        count=len(plan.roads),
        store=plan.store,
        preview=[_as_understood(stretch) for stretch in plan.roads[:PREVIEW_ROWS]],
        skipped=skipped,
        warnings=warnings + island_warnings(plan.network, plan.roads),
    )


def _as_understood(stretch: Stretch) -> Record:
    keys = {"name": "name", "class": "highway", "oneway": "oneway", "speed": "maxspeed"}
    values = {field: stretch.tags.get(key, "") for field, key in keys.items()}
    where = f"way {stretch.way_id}" if stretch.way_id > 0 else "line"
    return Record(where, values, shapely.linestrings(stretch.coordinates))


ROADS = Kind("roads", prepare_roads, export_roads, tuple(COLUMN_NAMES))
