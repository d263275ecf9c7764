import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from emergency.models import ReportKind
from emergency.services.regrouping import split_incident
from tests.town import report


@pytest.fixture
def marks(api):
    viewer = api("viewer")

    def read(**query):
        rows = viewer.get("/api/v1/reports/", query).json()["results"]
        return {row["id"]: row["duplicate_of"] for row in rows if row["duplicate_of"]}

    return read


def test_a_like_report_close_by_is_a_duplicate_of_the_first(api, marks):
    first, second, third = report("fire", 5), report("fire", 6, 570), report("fire", 5, 540)
    assert marks() == {second.pk: first.pk, third.pk: first.pk}
    assert marks(limit=1) == {third.pk: first.pk}
    assert api("viewer").get(f"/api/v1/reports/{second.pk}/").json()["duplicate_of"] == first.pk


@pytest.mark.parametrize(
    "other", [("fire", 8), ("injured", 5), ("fire", 5, 580), ("fire", 5, 500, 480)], ids=str
)
def test_another_value_kind_or_place_is_no_duplicate(marks, other):
    report("fire", 5)
    report(*other)
    assert marks() == {}


def test_a_report_that_no_longer_holds_has_no_duplicates_and_is_none(marks, wait):
    report("flood_depth", 50)
    wait(minutes=100)
    second = report("flood_depth", 52, external_id="gauge")
    third = report("flood_depth", 50)
    wait(minutes=30)
    assert marks() == {third.pk: second.pk}
    report("flood_depth", 90, external_id="gauge")
    assert marks() == {}


def test_a_patient_who_was_split_off_is_no_duplicate(marks):
    first, second = report("illness", 5), report("illness", 5)
    split_incident(first.incident_id, [second.pk], "dora")
    assert marks() == {}


def test_a_longer_list_takes_no_more_queries(marks):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            marks()
        return len(captured)

    report("fire", 5)
    marks()
    for_one = queries()
    for number in range(20):
        report("injured" if number % 2 else "fire", 5, 100 * number)
    assert queries() == for_one


@pytest.mark.parametrize(("value", "words"), [(1, "Injured 1 person"), (2, "Injured 2 people")])
def test_a_summary_counts_one_in_the_singular(db, value, words):
    assert ReportKind.objects.get(slug="injured").describe(value) == words
