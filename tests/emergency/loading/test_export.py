import csv
import io
import json

import pytest
import shapely
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from emergency.geometry import Position
from emergency.loading import load_files
from emergency.models import Facility, ReportKind, Team
from emergency.services.reports import NewReport, submit_report
from emergency.services.teams import move_team
from tests.emergency.reading.samples import collection, feature, write

FORMATS = ["geojson", "csv"]
AREA = shapely.Point(-6.3, 36.53).buffer(0.01, quad_segs=2)
POINTS = collection(
    feature(shapely.Point(-6.3, 36.53), name="=1+1", street="-", capacity=5, extra={"a": [1]}),
    feature(AREA, name='Peña; "2"', street="Sol", type="engine", lat="x", confirmed=False),
)
AREAS = collection(feature(AREA, name="@Centro", population=0, code="07,ine=1", note="a\nb"))
SOURCES = {
    **dict.fromkeys(["zones", "inundation-zones", "coastline"], AREAS),
    **dict.fromkeys(["fire-stations", "ambulance-stations", "hospitals", "shelters"], POINTS),
    **dict.fromkeys(["facilities", "addresses", "teams", "reports"], POINTS),
}


@pytest.fixture
def check_round_trip(load, export):
    """What `fill` stores must load back into the same home, and twice into an empty one."""

    def check(kind, file_format, fill):
        with transaction.atomic():
            fill()
            original, file = export(kind), export(kind, file_format)
            assert json.loads(original)["features"]
            assert load(file).new == {kind: 0}
            transaction.set_rollback(True)
        with transaction.atomic():
            for _ in range(2):
                assert load(file).skipped == []
                assert export(kind) == original
            transaction.set_rollback(True)

    return check


@pytest.mark.parametrize("file_format", FORMATS)
@pytest.mark.parametrize("kind", SOURCES)
def test_every_kind_loads_back_as_it_was(check_round_trip, load, kind, file_format):
    check_round_trip(kind, file_format, lambda: load(SOURCES[kind], kind))


@pytest.mark.parametrize("file_format", FORMATS)
@settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    text=st.text("'=-+\",;\r\n añ").map(lambda text: f"{text}!"),
    east=st.floats(0.001, 170),
    north=st.floats(-80, 80),
)
def test_reports_from_the_api_load_back_with_their_corrections(
    check_round_trip, file_format, text, east, north
):
    def fill():
        kind, point = ReportKind.objects.get(slug="flood_depth"), shapely.Point(east, north)
        for value, external_id in ((1.125, "g"), (50, "g"), (1.125, "g"), (5, ""), (5, "")):
            new = NewReport(kind, point, value, external_id=external_id, text=text, reliability=0.5)
            submit_report(new, "gauge")
        submit_report(NewReport(kind, point.buffer(0.001, quad_segs=1), 3), "ada")

    check_round_trip("reports", file_format, fill)


@pytest.mark.parametrize("file_format", FORMATS)
def test_an_export_of_nothing_loads_as_nothing(load, export, file_format):
    assert load(export("shelters", file_format)).loaded == {"shelters": 0}


def test_no_cell_of_a_csv_export_starts_a_formula(load, export):
    load(POINTS, "shelters")
    rows = list(csv.DictReader(io.StringIO(export("shelters", "csv").lstrip("\ufeff"))))
    assert (rows[0]["name"], rows[0]["longitude"]) == ("'=1+1", "-6.3")


def test_places_edited_in_admin_and_teams_that_moved_on_are_not_doubled(load, export):
    load(POINTS, "shelters")
    load(POINTS, "teams")
    Facility.objects.update(capacity=9)
    files = [export("shelters"), export("teams")]
    move_team(Team.objects.get().pk, Position(36.5, -6.2), "ada")
    assert [load(file).new for file in files] == [{"shelters": 0}, {"teams": 0}]


def test_a_folder_of_exports_restores_teams_at_their_stations(load, export, tmp_path):
    load("name,x,y\nSol,1,2", "fire-stations")
    load("name,type,station\nE1,engine,Sol", "teams")
    (folder := tmp_path / "city").mkdir()
    for number, kind in enumerate(["teams", "facilities", "fire-stations"]):
        write(folder, export(kind), f"{number}")
    Team.objects.all().delete()
    Facility.objects.all().delete()
    load_files([folder], "ada")
    assert Team.objects.get().station == Facility.objects.get()
