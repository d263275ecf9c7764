"""Teams under way, zones and hospitals, when roads change."""

import pytest
import shapely

from emergency.geometry import to_shape
from emergency.models import Dispatch, ProtocolLine, Report
from emergency.services.teams import move_team, set_team_status
from tests.town import add_facility, add_team, at, in_degrees, report

GAUGE = {"source": "gauge", "external_id": "7"}
#: Across every street that leads to the two eastern avenues.
RIVER = shapely.LineString([(700, -50), (700, 1050)])


def send(desk, **changes):
    """An engine that has come 300 m of its 1,000 along Street 2."""
    team = add_team("Engine 1", 0, 400)
    report("fire", 2, 1000, 400)
    desk.accept(desk.cards("dispatch")[0], team=team.pk, **changes)
    set_team_status(team.pk, "en_route", "test")
    move_team(team.pk, at(300, 400), "test")
    return team


def dispatch_now(desk):
    desk.catch_up()
    return Dispatch.objects.get()


def told(event):
    return list(ProtocolLine.objects.filter(event=event).values_list("text", flat=True))


def test_a_flood_ahead_reroutes_a_team_from_where_it_is_and_it_is_told_once(desk):
    send(desk)
    flood = report("flood_depth", 80, 700, 400)
    route = dispatch_now(desk).route
    line = to_shape(route["geometry"])
    assert route["distance_m"] == pytest.approx(700 + 400, abs=2)
    assert shapely.Point(line.coords[0]).distance(at(300, 400).point) < 1e-6
    assert not line.intersects(flood.area)
    desk.accept(*desk.cards())
    desk.catch_up()
    [text] = told("dispatch.rerouted")
    assert text.startswith("rerouted Engine 1 after a change on Street 2: a new way, 1.1 km")


@pytest.mark.parametrize("place", [(100, 400), (600, 500)], ids=["behind", "side street"])
def test_a_flood_that_is_not_on_the_way_ahead_reroutes_nobody(desk, place):
    send(desk)
    before = dispatch_now(desk).route
    report("flood_depth", 80, *place)
    assert (dispatch_now(desk).route, told("dispatch.rerouted")) == (before, [])


def test_a_team_with_no_way_left_is_marked_and_gets_an_urgent_card_until_one_opens(desk):
    send(desk)
    closure = desk.draw(RIVER)
    [card] = desk.cards("blocked_team")
    [shown] = desk.client.get("/api/v1/dispatches/").json()["results"]
    assert (card.priority, card.title[:27]) == (3, "Engine 1 has no safe way to")
    assert shown["obstacle"].startswith("No safe route")
    assert (shown["route"]["state"], shown["route"]["steps"]) == ("closed", [])
    desk.post(f"closures/{closure['id']}/lift")
    dispatch = dispatch_now(desk)
    assert (dispatch.obstacle, dispatch.route["state"]) == ("", "open")
    assert desk.cards("blocked_team") == []


def test_the_card_of_a_blocked_team_goes_when_the_team_is_called_back(desk):
    team = send(desk)
    desk.draw(RIVER)
    assert desk.cards("blocked_team")
    set_team_status(team.pk, "free", "test")
    assert desk.cards("blocked_team") == []


def test_leave_to_enter_the_hazard_outlasts_a_new_route(desk, add_zone):
    add_zone("Shore", (650, -50, 1050, 1050), "inundation")
    report("tsunami_level", 9)
    send(desk, enter_hazard=True)
    report("flood_depth", 80, 700, 400)
    dispatch = dispatch_now(desk)
    assert (dispatch.obstacle, round(dispatch.route["distance_m"], -1)) == ("", 1100)


def test_a_team_stopped_by_an_alert_goes_on_once_a_person_authorises_it(desk, add_zone):
    add_zone("Shore", (650, -50, 1050, 1050), "inundation")
    send(desk)
    report("tsunami_level", 9)
    [card] = desk.cards("blocked_team")
    assert card.plan["may_be_authorised"]
    desk.accept(card, enter_hazard=True)
    dispatch = dispatch_now(desk)
    assert (dispatch.obstacle, dispatch.enter_hazard) == ("", True)


def test_what_the_water_cuts_off_is_reported_until_it_can_be_reached_again(desk, add_zone):
    add_zone("East Bank", (750, -50, 1050, 1050), residents=1200)
    add_zone("West Bank", (-50, -50, 650, 1050))
    add_zone("Marsh", (3000, 0, 4000, 1000))
    add_facility("St Anne's", 1000, 500, "hospital")
    add_facility("General", 0, 500, "hospital")
    add_facility("Far Off", 9000, 9000, "hospital")
    report("flood_depth", 30, shape=in_degrees(RIVER), **GAUGE)
    cards = {card.title: card.plan["findings"][0] for card in desk.cards("cut_off")}
    assert cards.keys() == {"East Bank is cut off", "St Anne's is cut off"}
    assert "1,200 people live there. Heavy vehicles still get" in cards["East Bank is cut off"]
    report("flood_depth", 0, shape=in_degrees(RIVER), **GAUGE)
    assert desk.cards("cut_off") == []
    latest = Report.objects.uncorrected().filter(kind__slug__endswith="cut_off")
    assert [each.value for each in latest] == [0, 0]


def test_neighbouring_zones_that_are_cut_off_share_a_card(desk, add_zone):
    add_zone("South-East", (750, -50, 1050, 500))
    add_zone("North-East", (750, 500, 1050, 1050))
    desk.draw(RIVER)
    [card] = desk.cards("cut_off")
    assert (card.title, len(card.plan["findings"])) == ("2 zones are cut off", 2)


def test_a_hospital_with_one_way_left_is_not_cut_off(desk):
    add_facility("St Anne's", 1000, 500, "hospital")
    desk.draw(shapely.LineString([(700, -50), (700, 900)]))
    assert desk.cards("cut_off") == []
