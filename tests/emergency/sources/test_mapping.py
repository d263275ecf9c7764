import csv
import json
from datetime import UTC, datetime

import pytest
from django.core.exceptions import ValidationError
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from emergency.models import Facility, Report, Source
from emergency.sources.intake import preview
from emergency.sources.messages import Message
from tests.emergency.sources.conftest import GAUGES, gauge, send

HERE = {"type": "Point", "coordinates": [-6.29, 36.53]}
FEATURE = {"type": "Feature", "id": "G1", "properties": {"cm": 42.5}, "geometry": HERE}
TABLE = "Nível\n\nID;CM;Latitud;Longitud\r\nG1;42,5;36,53;-6,29\r\n"


def only_report():
    return Report.objects.get()


@pytest.mark.parametrize(
    "content",
    [
        gauge(42.5),
        [gauge("42.5")],
        gauge(42.5, data=[{"battery": 3}]),
        {"id": 7, "errors": [], "result": {"stations": [gauge(42.5)]}},
        {"G1": gauge(42.5)},
        "// exported today\n" + json.dumps([gauge(42.5)]),
        FEATURE,
        {"type": "FeatureCollection", "features": [FEATURE]},
        {
            "features": [
                {"attributes": {"ID": "G1", "CM": 42.5}, "geometry": {"x": -6.29, "y": 36.53}}
            ]
        },
        json.dumps(gauge(1)) + "\n" + json.dumps(gauge(42.5)),
        "id=G1&cm=42.5&lat=36.53&lon=-6.29",
        TABLE.encode("utf-16"),
        TABLE.encode("utf-8-sig"),
        TABLE.encode("cp1252"),
    ],
    ids=range(14),
)
def test_one_reading_is_the_same_report_in_every_form(add_source, content):
    assert send(add_source(**GAUGES, reliability=0.7), content).problem == ""
    report = only_report()
    assert (report.value, report.latitude, report.longitude) == (42.5, 36.53, -6.29)
    assert (report.source, report.external_id, report.reliability) == ("river", "G1", 0.7)


def test_nested_paths_units_and_a_local_time(add_source):
    source = add_source(
        kind_id="flood_depth",
        records_path="data.sites",
        id_path="@feed.river, site.code",
        value_path="readings[-1].m",
        scale=100,
        offset=-250,
        time_path="day, hour",
        time_zone="Europe/Madrid",
        latitude_path="site.at.0",
        longitude_path="site.at.1",
        text_path="site.name",
    )
    site = {"code": 7, "name": "Puente", "at": [36.5, -6.2]}
    record = {
        "site": site,
        "readings": [{"m": 1}, {"m": 3.07}],
        "day": "14/07/2024",
        "hour": "9:30",
    }
    send(source, {"river": "Iro", "data": {"sites": [record], "notes": [{"a": 1}]}})
    report = only_report()
    assert (report.external_id, report.value, report.text) == ("Iro/7", 57, "Puente")
    assert (report.latitude, report.observed_at) == (36.5, datetime(2024, 7, 14, 7, 30, tzinfo=UTC))


def test_a_river_below_the_road_reads_as_dry_only_when_asked(add_source):
    assert "0 or more, not -50" in send(add_source(**GAUGES, offset=-250), gauge(200)).problem
    send(add_source(**GAUGES, slug="other", offset=-250, clamp=True), gauge(200))
    assert only_report().value == 0


def test_kinds_and_values_come_from_tables_and_aliases(add_source):
    source = add_source(
        kind_path="type",
        kind_table="Code 3 = fire\nTest = ignore",
        value_path="grade",
        value_table="Severe = 8",
        fixed_value=2,
    )
    calls = [{"type": "code  3", "grade": "SEVERE"}, {"type": "Road accident"}, {"type": "test"}]
    intake = send(source, [gauge(0, **call) for call in [*calls, {"type": "Cat up a tree"}]])
    assert set(Report.objects.values_list("kind", "value")) == {("fire", 8), ("road_accident", 2)}
    assert [reading.reason for reading in intake.failed] == [
        "no kind is called “Cat up a tree”; add it to the kind table"
    ]


def test_free_beds_are_reported_at_the_named_hospital(add_source):
    Facility.objects.create(name="Hospital San Rafaél", kind="hospital", geometry=HERE)
    source = add_source(
        kind_id="hospital_beds",
        value_path="free",
        place_path="name",
        place_table="HSR = Hospital San Rafael\nField = 36.4, -6.1",
    )
    intake = send(source, "name,free\nHOSPITAL SAN RAFAEL,12\nField,3\nNowhere,1")
    send(source, {"name": "hsr", "free": 0})
    assert set(Report.objects.holding().values_list("latitude", "value")) == {(36.53, 0), (36.4, 3)}
    assert "no facility is called “nowhere”" in intake.failed[0].reason


def test_a_bare_number_is_placed_by_its_topic(add_source):
    source = add_source(
        kind_id="flood_depth", value_path="value", place_path="@topic.2", place_table="g7 = 36.5 -6"
    )
    [report] = preview(source, Message.on_topic(b"1.250", "gauges/G7/level", "/")).reports
    assert (report.value, report.shape.y) == (1.25, 36.5)


def test_a_fixed_place_is_not_moved_by_a_sensors_x_and_y(add_source):
    send(add_source(**GAUGES, geometry=HERE), {"id": 1, "cm": 3, "x": 0.1, "y": 0.2})
    assert only_report().latitude == 36.53


def test_projected_coordinates_need_their_system(add_source):
    # On the equator, the central meridian of UTM zone 30 is 3° west.
    record = {"id": 1, "cm": 3, "x": 500_000, "y": 0}
    problem = send(add_source(**GAUGES), record).problem
    assert "“Coordinate system”" in problem and "--" not in problem
    send(add_source(**GAUGES, slug="utm", crs="EPSG:32630"), record)
    assert only_report().longitude == pytest.approx(-3)


@pytest.mark.parametrize(
    ("fields", "wrong"),
    [
        ({"kind_id": None}, "kind"),
        ({"value_path": ""}, "value_path"),
        ({"slug": "Tocsin"}, "slug"),
        ({"kind_table": "a = fier"}, "kind_table"),
        ({"value_table": "high"}, "value_table"),
        ({"place_table": "a = 99, 1"}, "place_table"),
        ({"crs": "mars"}, "crs"),
        ({"transport": "poll", "endpoint": "http://me:key@127.0.0.1/"}, "endpoint"),
        ({"transport": "mqtt", "endpoint": "127.0.0.1", "topic": "a"}, "endpoint"),
        ({"transport": "mqtt", "endpoint": "mqtt://127.0.0.1", "topic": "a/#/b"}, "topic"),
    ],
)
def test_a_mistake_is_told_at_its_field(add_source, fields, wrong):
    with pytest.raises(ValidationError) as caught:
        add_source(**GAUGES | fields)
    assert list(caught.value.message_dict) == [wrong]


KEYS = st.sampled_from([*gauge(0), *FEATURE, *HERE, "at", "features", "crs"])
ANY_JSON = st.recursive(
    st.none() | st.floats() | st.integers() | st.text() | st.sampled_from(["Feature", "Point"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner),
    max_leaves=8,
)


@settings(suppress_health_check=list(HealthCheck), max_examples=150)
@given(st.dictionaries(KEYS, ANY_JSON, max_size=4))
def test_whatever_one_record_holds_its_neighbour_is_read(db, changes):
    source = Source(**GAUGES, slug="river", time_path="at")
    good = gauge(7, "good", at="2024-05-01T10:00Z")
    read = preview(source, Message(json.dumps([good | {"id": "odd"} | changes, good]).encode()))
    assert read.readings[1].report.value == 7
    assert read.readings[0].report or read.readings[0].reason


def test_seattles_dispatch_feed_is_read_whole(add_source, real_file):
    path = real_file("places/seattle-911-fire-sample.csv")
    rows = list(csv.DictReader(path.read_text().splitlines()))
    source = add_source(kind_id="other_call", kind_path="type", time_path="datetime")
    read = preview(source, Message(path.read_bytes()))
    assert [(new.observed_at, new.shape.y) for new in read.reports] == [
        (datetime.strptime(row["Datetime"], "%m/%d/%Y %I:%M:%S %p %z"), float(row["Latitude"]))
        for row in rows
        if row["Latitude"]
    ]
