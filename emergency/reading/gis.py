"""Shapefiles and GeoPackages, through GDAL.

GDAL only ever sees a copy under a name of ours, whose first bytes we have checked. That keeps it to
these two drivers: some of its others follow paths and addresses that they find in a file.
"""

import math
import re
import shutil
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyogrio
import shapely

from emergency.errors import BadInput
from emergency.reading import limits
from emergency.reading.dataset import Dataset, Record, Skipped
from emergency.reading.encodings import check_encoding, decode
from emergency.reading.options import ReadOptions, choose_layer

_DRIVERS = {".shp": "ESRI Shapefile", ".gpkg": "GPKG"}
_DBF_HEADER = struct.Struct("<8xH19xB")
#: The language drivers of a .dbf that say no more than “whatever this computer uses”.
_UNSPECIFIC_LANGUAGES = (0, 0x57)


def read_geopackage(path: Path, options: ReadOptions, scratch: Path) -> Dataset:
    copy = Path(shutil.copyfile(path, scratch / "layers.gpkg"))
    with _explained("GeoPackage", scratch):
        layers = pyogrio.list_layers(copy)
        spatial = [name for name, geometry_type in layers if geometry_type]
        names = spatial if spatial and not options.layer else [name for name, _ in layers]
        return _read_layer(copy, Dataset("GeoPackage"), layer=choose_layer(names, options.layer))


def read_shapefile(path: Path, options: ReadOptions, scratch: Path) -> Dataset:
    parts = {
        part.suffix.lower(): part
        for part in path.parent.iterdir()
        if part.stem.casefold() == path.stem.casefold() and part.is_file()
    } | {".shp": path}
    if missing := [suffix for suffix in (".shx", ".dbf") if suffix not in parts]:
        raise BadInput(
            f"the shapefile lacks its {' and '.join(missing)}; put all its parts in one zip file"
        )
    for suffix in parts.keys() & {".shp", ".shx", ".dbf", ".prj"}:
        limits.check_size(parts[suffix].stat().st_size, what=f"its {suffix}")
        shutil.copyfile(parts[suffix], scratch / f"layer{suffix}")
    dataset = Dataset("shapefile", encoding=options.encoding or _code_page(parts.get(".cpg")))
    with _explained("shapefile", scratch):
        if not dataset.encoding:
            _guess_encoding(parts[".dbf"].read_bytes(), dataset)
        return _read_layer(scratch / "layer.shp", dataset, encoding=dataset.encoding or None)


def _code_page(cpg: Path | None) -> str:
    if cpg is None:
        return ""
    with cpg.open(encoding="utf-8-sig", errors="ignore") as file:
        name = file.read(40).strip().removeprefix("ANSI ").removeprefix("OEM ")
    name = re.sub(r"^8859-?(\d+)$", r"ISO-8859-\1", name).replace("65001", "UTF-8")
    name = f"cp{name}" if name.isdigit() else name
    try:
        check_encoding(name)
    except BadInput:
        return ""
    return name


def _guess_encoding(dbf: bytes, dataset: Dataset) -> None:
    header_length, language = _DBF_HEADER.unpack_from(dbf)
    if language in _UNSPECIFIC_LANGUAGES:
        _, dataset.encoding, dataset.warnings = decode(dbf[header_length:].replace(b"\0", b" "))


@contextmanager
def _explained(format_name: str, scratch: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except BadInput:
        raise
    except UnicodeError as error:
        raise BadInput("its text is in another encoding; name it with --encoding") from error
    except (RuntimeError, ValueError, struct.error) as error:
        cause = str(error).replace(f"{scratch}/", "").partition("; It might help")[0]
        raise BadInput(f"the {format_name} is damaged: {cause}") from error


def _read_layer(path: Path, dataset: Dataset, **choices: Any) -> Dataset:
    info = pyogrio.read_info(path, **choices)
    if info["driver"] != _DRIVERS[path.suffix]:
        raise BadInput(f"it is not a {dataset.format}")
    limits.check_rows(info["features"])
    meta, ids, geometries, columns = pyogrio.raw.read(
        path,
        force_2d=True,
        datetime_as_string=True,
        return_fids=True,
        max_features=limits.MAX_ROWS + 1,
        **choices,
    )
    limits.check_rows(len(ids))
    dataset.crs = "" if "Undefined" in (meta["crs"] or "")[:30] else meta["crs"] or ""
    geometries = [None] * len(ids) if geometries is None else geometries
    shapes = shapely.from_wkb(geometries, on_invalid="fix")
    cells = dict(zip(meta["fields"], (column.tolist() for column in columns), strict=True))
    for index, (geometry, shape) in enumerate(zip(geometries, shapes, strict=True)):
        where = f"feature {index + 1}"
        if geometry is not None and shape is None:
            dataset.skipped.append(Skipped(where, "the geometry cannot be read"))
            continue
        values = {name: _plain_value(column[index]) for name, column in cells.items()}
        dataset.records.append(Record(where, values, shape))
    return dataset


def _plain_value(value: Any) -> Any:
    """A column of whole numbers with a gap in it comes as floats, with NaN for the gap."""
    if not isinstance(value, float):
        return value
    if math.isnan(value):
        return None
    return int(value) if value.is_integer() else value
