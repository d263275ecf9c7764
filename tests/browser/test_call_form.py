import pytest
from playwright.sync_api import expect

from tests.browser.screen import click_map_at, on_map, press
from tests.browser.town import corner

pytestmark = [pytest.mark.browser, pytest.mark.served]

TYPED_PLACE = "{latitude}, {longitude}".format(**corner(3, 3))


def type_call(page, kind, value, place, text=""):
    page.keyboard.press("n")
    page.keyboard.type(kind)
    for typed in (value, place, text):
        page.keyboard.press("Tab")
        page.keyboard.type(typed)


def reports_saying(town, text):
    return [report for report in town.get("reports/") if report["text"] == text]


def test_a_call_is_taken_by_keyboard_alone(town, console):
    type_call(console, "Fire", "6,5", TYPED_PLACE, "Smoke on the second floor")
    console.keyboard.press("Control+Enter")

    expect(console.locator("#news")).to_contain_text("Fire 6.5 of 10, for incident")
    [report] = reports_saying(town, "Smoke on the second floor")
    assert (report["kind"], report["value"], report["reported_by"]) == ("fire", 6.5, "dispatcher")
    assert corner(3, 3).items() <= report.items()
    expect(console.locator("#call")).to_be_hidden()


def test_a_flood_is_placed_by_a_click_on_the_map_and_has_a_radius(town, console):
    press(console, "New call")
    expect(console.get_by_label("Radius (m)")).to_be_hidden()
    console.get_by_label("Kind").select_option("flood_depth")
    console.get_by_label("Value").fill("5")
    console.get_by_label("Radius (m)").fill("80")
    click_map_at(console, corner(8, 0))
    expect(on_map(console, ".pin.call")).to_be_visible()

    press(console, "Send")

    expect(on_map(console, ".pin.reading")).to_have_text("Flood depth 5 cm")
    report = town.get("reports/")[0]
    assert report["radius_m"] == 80
    assert report["latitude"] == pytest.approx(corner(8, 0)["latitude"], abs=2e-4)
    assert report["longitude"] == pytest.approx(corner(8, 0)["longitude"], abs=2e-4)


def test_each_error_stands_beside_its_field_and_nothing_is_sent(town, console):
    before = town.get("reports/")
    type_call(console, "Fire", "11", "{longitude}, {latitude}".format(**corner(3, 3)))

    console.keyboard.press("Control+Enter")

    expect(console.locator("#call-value-error")).to_have_text("The most is 10.")
    expect(console.locator("#call-place-error")).to_contain_text("These look swapped")
    expect(console.get_by_label("Value")).to_be_focused()
    assert town.get("reports/") == before


def test_a_call_whose_answer_is_lost_is_stored_once_when_sent_again(town, console):
    def lose_the_answer(route):
        route.fetch()
        route.abort()

    console.route("**/api/v1/reports/", lose_the_answer, times=1)
    type_call(console, "Fire", "", TYPED_PLACE, "Answer lost")
    press(console, "Send")
    expect(console.locator("#call-problem")).to_contain_text("Send it again")

    press(console, "Send")

    expect(console.locator("#news")).to_contain_text("Stored as report")
    assert len(reports_saying(town, "Answer lost")) == 1


def test_two_callers_who_say_the_same_are_two_reports(town, console):
    for _ in range(2):
        type_call(console, "Fire", "", TYPED_PLACE, "Said twice")
        press(console, "Send")
        expect(console.locator("#call")).to_be_hidden()

    assert [report["corrects"] for report in reports_saying(town, "Said twice")] == [None, None]


def test_escape_puts_a_call_aside_and_discard_empties_it(console):
    type_call(console, "Fire", "7", TYPED_PLACE)
    console.keyboard.press("Escape")
    expect(on_map(console, ".pin.call")).to_have_count(0)

    console.keyboard.press("n")
    expect(console.get_by_label("Value")).to_have_value("7")
    press(console, "Discard")
    console.keyboard.press("n")
    expect(console.get_by_label("Value")).to_have_value("")


def read_each(page, reader, typings):
    """What a reader of typing.js makes of each text, or None where it refuses."""
    return page.evaluate(
        """async ([reader, typings]) => {
            const typing = await import("/static/console/emergency/call/typing.js");
            return Object.fromEntries(typings.map((typed) => {
                try {
                    return [typed, typing[reader](typed, {})];
                } catch (error) {
                    if (error instanceof typing.Mistyped) return [typed, null];
                    throw error;
                }
            }));
        }""",
        [reader, list(typings)],
    )


def test_coordinates_are_read_as_people_write_them(console):
    same_place = [
        "36.5, -6.25",
        "36.5,-6.25",
        " (36.5 −6.25) ",
        "36,5 -6,25",
        "36,5; -6,25",
        "36,5, -6,25",
        "36.5N 6.25w",
        "6.25° W, 36.5° N",
        "36°30'0\"N 6°15'0\"W",
    ]
    refused = ["", "Calle Sol 4", "36.5", "36,52", "91, 0", "0, 181", "1 2 3"]

    assert read_each(console, "readPosition", same_place + refused) == {
        **{typed: {"latitude": 36.5, "longitude": -6.25} for typed in same_place},
        **dict.fromkeys(refused),
    }


def test_a_number_that_can_be_read_two_ways_is_refused(console):
    meanings = {"1200": 1200, "1,5": 1.5, "0.125": 0.125, "1,200": None, "1.200": None, "x": None}

    assert read_each(console, "readNumber", meanings) == meanings
