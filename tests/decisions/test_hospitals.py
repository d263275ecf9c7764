"""Spreading casualties over hospitals, and booking their beds."""

from datetime import timedelta

import pytest
from django.db.models import F
from django.utils import timezone

from decisions.models import BedBooking
from decisions.services.bed_changes import release_booking
from decisions.services.suggestions import accept
from emergency.errors import Conflict
from tests.town import add_facility, report

WEST, EAST = (0, 400), (1000, 400)


@pytest.fixture(autouse=True)
def beds_rule(town, rules):
    rules("beds", "SUM(injured) >= 5", then="hospitals", priority=5)


@pytest.fixture
def hospitals():
    """Equally far from where reports are made."""
    west = add_facility("West", *WEST, "hospital", capacity=20)
    return west, add_facility("East", *EAST, "hospital", capacity=5)


def column(card, name):
    return {row["name"]: row[name] for row in card.plan["hospitals"]}


def test_casualties_are_shared_by_capacity_while_no_count_is_reported(hospitals, cards):
    report("injured", 20)
    [card] = cards()
    assert card.title == "Book beds for 20 casualties from Medical emergency, Street 2"
    assert column(card, "casualties") == {"West": 16, "East": 4}
    assert set(column(card, "basis").values()) == {"capacity"}
    assert not BedBooking.objects.exists()


def test_the_latest_count_at_a_hospital_changes_an_open_card(hospitals, cards):
    report("injured", 20)
    cards()
    report("hospital_beds", 2, 30, 400)
    report("hospital_beds", 50, *WEST, observed_at=timezone.now() - timedelta(hours=1))
    report("hospital_beds", 99, 500, 1000)  # at no hospital

    [card] = cards()

    assert column(card, "casualties") == {"West": 2, "East": 5}
    assert (column(card, "basis")["West"], card.plan["unplaced"]) == ("reported", 13)


def test_accepting_books_the_beds_so_another_incident_sees_fewer(hospitals, cards):
    report("injured", 20)
    report("injured", 8, 500, 0)
    first, _ = cards()

    accept(first.pk, "ada")

    [second] = cards()
    assert column(second, "free_beds") == {"West": 4, "East": 1}
    assert second.plan["unplaced"] == 3
    release_booking(BedBooking.objects.get(hospital=hospitals[0]).pk, "ada")
    assert column(cards()[0], "free_beds") == {"West": 20, "East": 1}


def test_a_count_includes_booked_casualties_only_once_they_can_have_arrived(hospitals, cards):
    report("injured", 20)
    accept(cards()[0].pk, "ada")
    report("injured", 8, 500, 0)
    report("hospital_beds", 18, *WEST)
    assert column(cards()[0], "free_beds")["West"] == 2

    BedBooking.objects.update(expected_at=F("expected_at") - timedelta(hours=1))
    report("hospital_beds", 7, *WEST)

    assert column(cards()[0], "free_beds")["West"] == 7


def test_those_who_do_not_fit_stay_on_the_screen_until_there_is_room(hospitals, cards):
    report("injured", 30)
    accepted = accept(cards()[0].pk, "ada")
    assert "5 still without a bed" in accepted.progress_note
    [rest] = cards()
    assert (rest.plan["casualties"], rest.obstacle) == (
        5,
        "Every hospital that can be reached is full.",
    )

    report("hospital_beds", 40, *EAST)

    accept(cards()[0].pk, "ada")
    assert cards() == []


def test_after_a_booking_only_further_casualties_get_a_card(hospitals, cards):
    call = {"source": "crew", "external_id": "1"}
    report("injured", 20, **call)
    accept(cards()[0].pk, "ada")
    report("injured", 20)
    assert cards() == []

    report("injured", 21, **call)

    assert [card.plan["casualties"] for card in cards()] == [1]


def test_a_hospital_with_no_safe_route_gets_nobody(hospitals, cards, api):
    report("flood_depth", 90, *WEST, radius_m=350)
    report("injured", 5, 700, 400)
    [card] = cards()
    assert column(card, "casualties") == {"West": 0, "East": 5}
    split = {"hospitals": [{"hospital": hospitals[0].pk, "casualties": 5}]}
    answer = api("dispatcher").post(f"/api/v1/suggestions/{card.pk}/accept/", split)
    assert (answer.status_code, answer.json()["detail"]) == (409, "There is no safe route to West.")


def test_unknown_beds_are_never_counted_on_but_a_dispatcher_can_book_them(cards, api):
    hospital = add_facility("Silent", *WEST, "hospital")
    report("injured", 6)
    [card] = cards()
    assert (column(card, "basis"), card.plan["unplaced"]) == ({"Silent": "unknown"}, 6)
    with pytest.raises(Conflict, match="No hospital is known to have a free bed"):
        accept(card.pk, "ada")

    split = {"hospitals": [{"hospital": hospital.pk, "casualties": 6}]}
    api("dispatcher").post(f"/api/v1/suggestions/{card.pk}/accept/", split)

    assert BedBooking.objects.get().beds == 6
    assert cards() == []


def test_a_faulty_split_is_refused_and_books_nothing(hospitals, cards, api):
    school = add_facility("School", 0, 0, "school")
    report("injured", 6)
    url, dispatcher = f"/api/v1/suggestions/{cards()[0].pk}/accept/", api("dispatcher")
    west = hospitals[0].pk
    for rows in ([], [(west, -1)], [(west, 2), (west, 3)], [(school.pk, 6)], [(10**30, 6)]):
        split = [{"hospital": hospital, "casualties": count} for hospital, count in rows]
        assert dispatcher.post(url, {"hospitals": split}).status_code == 400
    assert not BedBooking.objects.exists()


def test_with_no_hospital_the_need_is_shown_all_the_same(cards):
    report("injured", 6)
    assert [card.obstacle for card in cards()] == ["There is no hospital. An admin loads them."]
