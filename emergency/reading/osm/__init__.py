"""OpenStreetMap files: streets, stations, hospitals, shelters, addresses and water."""

from collections.abc import Callable
from pathlib import Path

from emergency.errors import BadInput
from emergency.geometry import Bounds
from emergency.reading.dataset import Dataset, Progress, no_progress
from emergency.reading.osm.city import City
from emergency.reading.osm.elements import Source
from emergency.reading.osm.overpass import read_overpass
from emergency.reading.osm.pbf import PbfFile
from emergency.reading.osm.xml import read_xml

__all__ = ["read_osm"]

_SOURCES: dict[str, Callable[[Path], Source]] = {
    "pbf": PbfFile,
    "xml": read_xml,
    "overpass": read_overpass,
}


def read_osm(
    path: Path, format: str, clip: Bounds | None = None, progress: Progress = no_progress
) -> Dataset:
    """Read "pbf", "xml" (plain, gzip or bzip2) or "overpass" (JSON), within `clip` if given."""
    progress(0, "Reading OpenStreetMap")
    source = _SOURCES[format](Path(path))
    city = City(clip)
    for relation in source.relations():
        city.add_relation(relation)
    progress(0.1, "Reading places")
    for node in source.nodes():
        city.add_node(node)
    progress(0.3, "Reading streets")
    for line in source.lines(city.member_ids):
        city.add_line(line)
    progress(0.9, "Reading outlines")
    dataset = city.as_dataset(f"OpenStreetMap ({format})")
    if not (dataset.streets or dataset.records_by_kind):
        raise BadInput(_why_empty(dataset, clip))
    if dataset.streets:
        dataset.streets.exhaustive = format != "overpass"
    return dataset


def _why_empty(dataset: Dataset, clip: Bounds | None) -> str:
    if clip:
        return "no street or place lies in the clip box; its order is west, south, east, north"
    if dataset.skipped:
        return "the streets come without their nodes; end an Overpass query with `out geom;`"
    return "the file holds no streets, stations, hospitals, shelters, addresses or water"
