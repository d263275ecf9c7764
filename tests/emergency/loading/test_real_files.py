"""Each file is compared with a reading that shares no code with Tocsin's."""

import csv
import json
from collections import Counter
from datetime import datetime

import numpy as np
import pyogrio
import pyproj
import pytest
import shapely

from emergency.errors import BadInput
from emergency.loading import LoadOptions, load_files
from emergency.models import Facility, Report, Zone


@pytest.fixture
def load_real(db, real_file):
    def load(name, kind):
        path = real_file(f"places/{name}")
        assert load_files([path], "ada", LoadOptions(kind=kind)).skipped == []
        return path

    return load


def read_with_gdal(path):
    meta, _, geometries, columns = pyogrio.raw.read(path, force_2d=True)
    convert = pyproj.Transformer.from_crs(meta["crs"], 4326, always_xy=True).transform
    shapes = shapely.transform(shapely.from_wkb(geometries), convert, interleaved=False)
    return shapes, dict(zip(meta["fields"], columns, strict=True))


def read_rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


@pytest.mark.parametrize(
    ("name", "inner", "count", "names", "residents"),
    [
        ("duval-evac-zones.kml", "", 6, "EVAC_TYPE", None),
        ("flagler-evac-zones.kmz", "doc.kml", 6, "Name", None),
        ("palm-beach-evac-zones.shp.zip", "", 141, "FNAME", None),
        ("sendai-districts-population.gpkg", "", 40, "name", "population"),
        ("seattle-blocks-population.shp.zip", "population_data", 11_424, "BLOCKID10", "POP10"),
    ],
)
def test_real_zones_have_their_names_people_and_outlines(
    load_real, name, inner, count, names, residents
):
    path = load_real(name, "zones")
    shapes, columns = read_with_gdal(f"/vsizip/{{{path}}}/{inner}" if inner else path)
    zones = list(Zone.objects.order_by("pk"))
    assert len(zones) == count
    assert all(
        zone.name.endswith(text.strip()) for zone, text in zip(zones, columns[names], strict=True)
    )
    assert [zone.residents for zone in zones] == list(columns.get(residents, [None] * count))
    np.testing.assert_allclose([zone.bounds for zone in zones], shapely.bounds(shapes), atol=1e-7)
    np.testing.assert_allclose([zone.shape.area for zone in zones], shapely.area(shapes), rtol=1e-3)


def test_istanbuls_districts_are_named_without_their_province(load_real):
    features = json.loads(load_real("istanbul-districts.geojson", "zones").read_bytes())["features"]
    for zone, feature in zip(Zone.objects.order_by("pk"), features, strict=True):
        assert zone.name in feature["properties"]["address"].values() and zone.name != "İstanbul"
        assert zone.bounds == pytest.approx(feature["bbox"])


def test_seasides_nameless_shelters_are_numbered_and_converted(load_real):
    shapes, columns = read_with_gdal(load_real("seaside-shelters.shp.zip", "shelters"))
    shelters = Facility.objects.order_by("pk")
    assert [each.name for each in shelters] == [f"Shelter {number}" for number in columns["id"]]
    assert shapely.equals_exact([each.shape for each in shelters], shapes, 1e-7).all()


@pytest.mark.parametrize(("kind", "names"), [("fire-stations", "STNID"), ("hospitals", "FACILITY")])
def test_seattles_facilities_have_their_names_and_positions(load_real, kind, names):
    rows = read_rows(load_real(f"seattle-{kind}.csv", kind))
    stored = Facility.objects.order_by("pk").values_list("name", "latitude", "longitude")
    assert list(stored) == [(row[names].strip(), float(row["Y"]), float(row["X"])) for row in rows]


def test_every_one_of_seattles_calls_is_stored_with_its_type_time_and_place(load_real):
    rows = read_rows(load_real("seattle-911-fire-sample.csv", "reports"))
    stored = Report.objects.uncorrected().values_list("text", "observed_at", "latitude")
    assert len(stored) == 1233
    assert Counter(stored) == Counter(
        (
            row["Type"],
            datetime.strptime(row["Datetime"], "%m/%d/%Y %I:%M:%S %p %z"),
            float(row["Latitude"]),
        )
        for row in rows
    )


def test_two_tables_in_one_file_are_refused_with_the_line(load_real):
    with pytest.raises(BadInput, match="line 15 starts a second table"):
        load_real("sendai-shelters-messy.csv", "shelters")
