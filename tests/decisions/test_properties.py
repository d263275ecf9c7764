"""What holds whatever the reports are."""

import random
from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st

from decisions.inference.priority import Steps, prioritise
from decisions.models import Suggestion
from decisions.services.evaluation import EVALUATE, evaluate_report
from emergency.models import Work
from tests.town import report


@given(
    base=st.integers(0, 11),
    steps=st.builds(Steps, st.integers(2, 9), st.integers(1, 100), st.integers(0, 20)),
    reports=st.integers(0, 10_000),
    casualties=st.floats(-10, 1e9),
    site=st.sampled_from(["", "Elm School"]),
)
def test_no_priority_leaves_its_block(base, steps, reports, casualties, site):
    level, _ = prioritise(base, steps, reports=reports, casualties=casualties, sensitive_site=site)
    assert level // 3 == base // 3
    assert level <= base


CALLS = {"fire": 10, "injured": 40, "trapped": 5, "collapse": 10, "hazmat": 10, "power_outage": 900}
READINGS = {"visitors": 20_000, "weather_level": 3, "wind_speed": 140, "temperature": 45}


def random_reports(dice):
    """Calls about three places, and readings between them. Some are corrected later."""
    start, reports = timezone.now() - timedelta(minutes=10), []
    for number in range(16):
        kind, top = dice.choice([*CALLS.items(), *CALLS.items(), *READINGS.items()])
        spread_m = 20 if kind in CALLS else 900
        place = {"east_m": dice.choice([0, 700, 1400]) + dice.uniform(0, spread_m), "north_m": 0}
        for version in range(dice.choice([1, 1, 1, 2, 3])):
            moment = start + timedelta(seconds=number + 60 * version)
            identity = {"external_id": str(number), "observed_at": moment}
            reports.append({"kind": kind, "value": dice.randint(0, top), **place, **identity})
    return reports


def outcome(reports, dice, do_work):
    """The open cards, in words that do not depend on report numbers. Nothing stays stored."""
    with transaction.atomic():
        for fields in reports:
            stored = report(**fields)
            if dice.random() < 0.2:
                evaluate_report(stored.pk)  # a second worker, on a message delivered twice
            elif dice.random() < 0.3:
                do_work()
        do_work()
        assert not Work.objects.filter(job=EVALUATE).exists()
        cards = sorted(
            (
                card.measure,
                card.priority,
                card.quality,
                sorted(card.reports.values_list("external_id")),
            )
            for card in Suggestion.objects.filter(state="open")
        )
        transaction.set_rollback(True)
    return cards


@pytest.mark.parametrize("seed", range(6))
def test_order_and_redelivery_of_reports_change_no_outcome(db, do_work, seed):
    dice = random.Random(seed)
    reports = random_reports(dice)
    expected = outcome(reports, dice, do_work)
    assert len(expected) >= 5

    shuffled = reports + dice.sample(reports, 5)
    dice.shuffle(shuffled)

    assert outcome(shuffled, dice, do_work) == expected
