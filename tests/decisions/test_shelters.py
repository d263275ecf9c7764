import pytest
import shapely

from decisions.models import ShelterStay
from decisions.services.shelters import watch_shelters
from decisions.services.suggestions import accept
from emergency.errors import Conflict
from emergency.models import Zone
from emergency.services.regrouping import merge_incidents
from tests.town import add_facility, in_degrees, report


@pytest.fixture
def shelter_rule(rules):
    return rules("displaced", "SUM(displaced) >= 1", then="shelter", title="Homeless")


@pytest.fixture
def hall(shelter_rule):
    return add_facility("Hall", 800, 400, "shelter", capacity=50, storeys=1)


@pytest.fixture
def tower(shelter_rule):
    return add_facility("Tower", 1500, 400, "shelter", capacity=200, storeys=9)


def stays():
    return list(ShelterStay.objects.order_by("pk").values_list("shelter__name", "people"))


def test_the_nearest_confirmed_shelter_opens_and_closes_again(api, hall, tower, cards):
    add_facility("Unchecked", 510, 400, "shelter", capacity=500, confirmed=False)
    report("displaced", 30)
    report("displaced", 30)
    [card] = cards()
    assert card.title == "Open Hall for 30 people: Homeless"
    dispatcher = api("dispatcher")

    accepted = dispatcher.post(f"/api/v1/suggestions/{card.pk}/accept/").json()

    assert (accepted["progress"], cards()) == ("running", [])
    [shown] = api("viewer").get("/api/v1/open-shelters/").json()["results"]
    assert (shown["id"], shown["people"], shown["capacity"]) == (hall.pk, 30, 50)
    closing = f"/api/v1/open-shelters/{hall.pk}/close/"
    assert api("source").post(closing).status_code == 403
    assert [dispatcher.post(closing).status_code for _ in range(2)] == [200, 409]
    card.refresh_from_db()
    assert (card.progress, cards()) == ("done", [])
    assert dispatcher.get("/api/v1/open-shelters/").json()["results"] == []


def test_room_that_one_card_takes_is_gone_for_the_next(hall, tower, cards):
    report("displaced", 30)
    report("displaced", 30, 500, 700)
    first, _ = cards()
    accept(first.pk, "dora")
    watch_shelters()
    assert cards()[0].plan["shelter"] == tower.pk


def test_people_who_do_not_fit_or_come_later_get_another_card(hall, tower, cards):
    report("displaced", 220)
    accept(cards()[0].pk, "dora")
    accept(cards()[0].pk, "dora")
    assert cards() == []
    report("displaced", 5)
    assert cards()[0].title.startswith("Use Hall for 5 people")
    accept(cards()[0].pk, "dora")
    assert stays() == [("Tower", 200), ("Hall", 20), ("Hall", 5)]


def test_people_are_not_sheltered_again_after_a_merge(hall, tower, cards):
    first, second = report("displaced", 30), report("displaced", 10, 500, 700)
    for card in cards():
        accept(card.pk, "dora")
    merge_incidents(second.incident_id, first.incident_id, "dora")
    assert cards() == []


def test_a_dispatcher_may_choose_another_shelter_and_number(api, hall, tower, cards):
    report("displaced", 30)
    changes = {"shelter": tower.pk, "people": 45}
    api("dispatcher").post(f"/api/v1/suggestions/{cards()[0].pk}/accept/", changes)
    assert stays() == [("Tower", 45)]


def test_a_shelter_near_a_fire_is_passed_over_and_cannot_be_chosen(hall, tower, cards):
    fire = report("fire", 6, 880, 400)
    report("displaced", 30)
    [card] = cards()
    assert card.plan["shelter"] == tower.pk
    with pytest.raises(Conflict, match=f"Hall is not safe: see report #{fire.pk}"):
        accept(card.pk, "dora", {"shelter": hall})


@pytest.mark.parametrize(("low_ground_to_m", "wanted"), [(2000, "Tower"), (600, "Hall")])
def test_in_a_tsunami_a_shelter_is_outside_the_zones_or_tall(
    hall, tower, cards, low_ground_to_m, wanted
):
    zone = Zone(name="Low", kind="inundation")
    zone.place_at(in_degrees(shapely.box(0, 0, low_ground_to_m, 1000)))
    zone.save()
    report("tsunami_level", 9)
    report("displaced", 30)
    assert cards()[0].title.startswith(f"Open {wanted}")


def test_an_open_shelter_that_floods_fails_and_its_people_get_another(hall, tower, cards):
    report("displaced", 30)
    opened = accept(cards()[0].pk, "dora")
    report("flood_depth", 60, 800, 400, radius_m=1000)
    watch_shelters()
    opened.refresh_from_db()
    assert (opened.progress, "Hall is no longer safe" in opened.progress_note) == ("failed", True)
    assert cards()[0].title.startswith("Open Tower for 30 people")


def test_people_get_another_card_when_the_first_of_two_shelters_fails(hall, tower, cards):
    report("displaced", 30)
    accept(cards()[0].pk, "dora")
    report("displaced", 40)
    accept(cards()[0].pk, "dora")
    report("flood_depth", 60, 800, 400)
    assert (stays(), cards()) == ([("Hall", 30), ("Tower", 40)], [])
    watch_shelters()
    assert cards()[0].title.startswith("Use Tower for 30 people")


def test_with_no_shelter_the_need_is_shown_until_there_is_one(shelter_rule, cards):
    report("displaced", 1)
    [card] = cards()
    assert card.title == "Open a shelter for 1 person: Homeless"
    with pytest.raises(Conflict, match="no confirmed shelter"):
        accept(card.pk, "dora")
    add_facility("Gym", 0, 0, "shelter")
    watch_shelters()
    assert (cards()[0].obstacle, cards()[0].plan["people"]) == ("", 1)


def test_a_wide_outage_in_frost_opens_one_shelter_that_has_power(db, cards):
    add_facility("Dark hall", 800, 400, "shelter", capacity=50)
    add_facility("Lit hall", 2500, 400, "shelter", capacity=50)
    report("temperature", -8)
    report("power_outage", 3000, radius_m=1000)
    [card] = (card for card in cards() if card.action == "shelter")
    accept(card.pk, "dora")
    report("temperature", -12)
    assert stays() == [("Lit hall", 0)]
    assert "shelter" not in {card.action for card in cards()}
