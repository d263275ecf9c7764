"""Finding reports by place gives what measuring every pair would."""

import random
from datetime import UTC, datetime

import pytest

from decisions.inference.facts import Board, Fact

NOW = datetime(2026, 1, 1, tzinfo=UTC)


@pytest.mark.parametrize("origin_count", [1, 7, 150])
@pytest.mark.parametrize("within_m", [0, 150, 600, 3000])
def test_the_reports_near_any_origin_are_found_and_no_others(origin_count, within_m):
    dice = random.Random(origin_count)

    def fact(number, spread):
        place = 41 + dice.uniform(0, spread), -8 + dice.uniform(0, spread)
        return Fact(number, "fire", 1, *place, NOW, NOW, radius_m=dice.choice([0, 0, 40, 400]))

    facts = [fact(number, 0.1) for number in range(600)]
    origins = [fact(0, 0.04) for _ in range(origin_count - 1)] + facts[:1]

    expected = {f for f in facts if any(origin.gap_m(f) <= within_m for origin in origins)}
    assert 0 < len(expected) < len(facts)
    assert set(Board(facts).near(origins, "fire", within_m)) == expected
