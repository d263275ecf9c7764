"""Small files in each format, written by the libraries that people's tools use."""

import io
import json
import zipfile

import numpy as np
import openpyxl
import pyogrio
import shapely

from emergency.reading.files import read_file
from emergency.reading.options import ReadOptions


def write(folder, content, name="data"):
    """Without an extension, unless the test gives one."""
    if isinstance(content, dict | list):
        content = json.dumps(content)
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read(folder, content, **options):
    return read_file(write(folder, content), ReadOptions(**options))


def places(dataset, column="name"):
    """Each point's name, latitude and longitude."""
    return [
        (row.values[column], round(row.shape.y, 5), round(row.shape.x, 5))
        for row in dataset.records
    ]


def feature(shape, **properties):
    return {"type": "Feature", "properties": properties, "geometry": shape.__geo_interface__}


def collection(*features, **members):
    return {"type": "FeatureCollection", "features": list(features), **members}


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def write_layer(path, name, point, crs="EPSG:4326", **choices):
    geometry = shapely.to_wkb([shapely.Point(point)])
    names = [np.array([name], dtype=object)]
    pyogrio.raw.write(path, geometry, names, ["name"], geometry_type="Point", crs=crs, **choices)
    return path


def shapefile_parts(folder, stem, name, point, **choices):
    write_layer(folder / f"{stem}.shp", name, point, **choices)
    return {part.name: part.read_bytes() for part in folder.glob(f"{stem}.*")}
