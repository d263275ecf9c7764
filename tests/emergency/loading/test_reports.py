import pytest

from emergency.errors import BadInput
from emergency.models import Incident, Installation, Report, ReportKind

HEADER = "id,type,value,time,lat,lon\n"


def calls(*rows):
    return HEADER + "".join(f"{row},36.53,-6.3\n" for row in rows)


def test_a_current_call_opens_an_incident_and_an_old_one_is_history(load):
    load(calls("1,fire,7,2020-01-20T10:00Z"), "reports")
    assert not Incident.objects.exists()
    for _ in range(2):
        load("kind,lat,lon\nFIRE,36.53,-6.3", "reports")
    assert Incident.objects.get().reports.count() == 1


def test_rows_that_share_an_id_but_differ_stay_distinct_in_any_order_and_file(load):
    rows = ["A1,fire,7,2020-01-20", "A1,fire,8,2020-01-20", "A1,fire,9,2020-01-20"]
    for part in (rows[:2], rows[2:], rows[::-1]):
        load(calls(*part), "reports")
    assert sorted(Report.objects.uncorrected().values_list("value", flat=True)) == [7, 8, 9]
    assert Report.objects.count() == 3 and Report.objects.get(external_id="A1").value == 7


def test_calls_that_look_alike_are_two_calls_unless_they_have_an_id(load):
    content = calls(*[",fire,7,2020-01-20"] * 2, *["A1,fire,7,2020-01-20"] * 2)
    for _ in range(2):
        result = load(content, "reports")
    assert Report.objects.count() == 3 and [row.where for row in result.skipped] == ["line 5"]


def test_an_unknown_type_is_kept_and_an_alias_corrects_it(load):
    content = calls("1,Car Fire,,2020-01-20T10:00Z")
    [warning] = load(content, "reports").warnings
    assert "“Car Fire” (1)" in warning and "aliases" in warning
    assert Report.objects.values_list("kind", "text").get() == ("other_call", "Car Fire")
    ReportKind.objects.filter(slug="fire").update(aliases="car fire")
    load(content, "reports")
    assert Report.objects.uncorrected().get().kind_id == "fire"


@pytest.mark.parametrize(("options", "hour"), [({}, 9), ({"time_zone": "Asia/Tokyo"}, 1)])
def test_a_time_without_a_zone_is_the_installations_or_the_options(load, options, hour):
    Installation.objects.update_or_create(pk=1, defaults={"time_zone": "Europe/Madrid"})
    load("Tipo;Fecha;Hora;X;Y\nfire;20/01/2020;10:00;1;2", "reports", **options)
    assert Report.objects.get().observed_at.isoformat() == f"2020-01-20T0{hour}:00:00+00:00"


def test_an_unclear_date_order_is_asked_for(load):
    content = calls("1,fire,7,01/02/2020 10:00")
    with pytest.raises(BadInput, match="--date-order"):
        load(content, "reports")
    load(content, "reports", date_order="dmy")
    assert Report.objects.get().observed_at.month == 2


@pytest.mark.parametrize(
    ("row", "why"),
    [
        ("2,fire,11,2020-01-20", "from 0 to 10"),
        ("2,flood_depth,,2020-01-20", "needs a value"),
        ("2,fire,7,2999-01-20", "future"),
        ("2,fire,7,", "time is empty"),
    ],
)
def test_a_report_that_the_api_would_refuse_is_skipped(load, row, why):
    [skipped] = load(calls("1,fire,7,2020-01-20", row), "reports").skipped
    assert skipped.where == "line 3" and why in skipped.why


def test_more_reports_than_the_limit_are_refused(load):
    with pytest.raises(BadInput, match="10,000 reports"):
        load(calls(*["1,fire,7,2020-01-20"] * 10_001), "reports")


def test_loading_again_in_the_right_time_zone_corrects_the_times(load):
    content = calls("1,fire,7,2020-01-20 10:00")
    load(content, "reports")
    load(content, "reports", time_zone="Asia/Tokyo")
    assert Report.objects.uncorrected().get().observed_at.hour == 1
