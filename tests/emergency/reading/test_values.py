from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emergency.errors import BadInput
from emergency.reading.formulas import neutralised, restored
from emergency.reading.numbers import decimal_mark, parse_count, parse_number
from emergency.reading.times import TimeReader, find_date_order

MADRID = ZoneInfo("Europe/Madrid")


@pytest.mark.parametrize(
    "text", ["1234.5", "1234,5", "1,234.5", "1.234,5", "1\u202f234,5", "1'234.5"]
)
def test_a_number_is_read_in_any_countrys_spelling(text):
    assert parse_number(text) == 1234.5


@pytest.mark.parametrize("text", ["nan", "inf", "1e999", "1_000", "1.2.3", "", "about 5", True])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(BadInput, match="not a number"):
        parse_number(text)


def test_three_digits_after_a_mark_are_settled_by_the_column_or_an_option():
    assert parse_number("1,250", decimal_mark(["1,250", "0,5"])) == 1.25
    assert parse_number("1,250", decimal_mark(["1,250", "2.5"])) == 1250
    with pytest.raises(BadInput, match="--decimal"):
        parse_number("1,250", decimal_mark(["1,250", "7"]))


def test_people_are_counted_in_thousands_and_not_in_thousandths():
    assert [parse_count(text) for text in ("12.700", "12,700", "12700.0")] == [12700] * 3


@pytest.mark.parametrize(
    "text",
    [
        "2024-03-14T09:30:00Z",
        "2024-03-14 10:30",
        "2024/03/14 10:30",
        "14/03/2024 10:30",
        "14.3.24 10:30",
        "14-Mar-2024 10:30 CET",
        "March 14, 2024 2:30 AM PDT",
        "14 de marzo de 2024 10:30",
        "Thu, 14 Mar 2024 09:30:00 +0000",
        "2024-03-14 11:30 UTC+2",
        "2024年3月14日 10:30",
        "20240314103000",
        1710408600,
        "1710408600000",
        45365.4375,
    ],
)
def test_a_time_is_read_in_many_spellings(text):
    assert TimeReader(MADRID).parse(text) == datetime.fromisoformat("2024-03-14T09:30Z")


@pytest.mark.parametrize(
    "text", ["10:30", "March 2024", "31/02/2024", "soon", 7, "2024-03-14 10:30 IST"]
)
def test_a_time_is_never_completed_by_guessing(text):
    with pytest.raises(BadInput):
        TimeReader(MADRID).parse(text)


def test_one_clear_date_settles_the_order_of_a_column():
    assert find_date_order(["01/02/2024", "13/02/2024"]) == ("dmy", "")
    assert find_date_order(["01/02/2024", "01/13/2024"]) == ("mdy", "")


@pytest.mark.parametrize("dates", [["01/02/2024", "03/04/2024"], ["13/01/2024", "01/13/2024"]])
def test_an_order_that_nothing_settles_is_asked_for(dates):
    with pytest.raises(BadInput, match="--date-order"):
        find_date_order(dates)


def test_a_log_of_days_in_a_row_shows_its_order_and_says_so():
    log = [f"0{day}/06/2024 {hour}:00 PM" for day in (1, 2, 3) for hour in range(1, 12)]
    order, warning = find_date_order(log)
    assert order == "dmy" and "--date-order mdy" in warning


@given(st.text("'=+-@ \t\ra1"))
def test_neutralised_text_starts_no_formula_and_is_restored(text):
    assert not neutralised(text).lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r"))
    assert restored(neutralised(text)) == text
