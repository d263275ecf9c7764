from hypothesis import given
from hypothesis import strategies as st

from decisions.ranking.spreading import Offer, spread

HALVING_S = 300


def test_a_hospital_five_minutes_further_gets_half_as_many():
    assert spread(30, [Offer(100, 120), Offer(100, 420)], HALVING_S) == [20, 10]


def test_at_the_same_distance_shares_follow_free_beds():
    assert spread(20, [Offer(20, 60), Offer(5, 60)], HALVING_S) == [16, 4]


def test_a_large_hospital_far_away_takes_only_what_does_not_fit():
    assert spread(5, [Offer(10, 180), Offer(900, 3600)], HALVING_S) == [5, 0]
    assert spread(15, [Offer(10, 180), Offer(900, 3600)], HALVING_S) == [10, 5]


@given(
    st.integers(0, 2000),
    st.lists(st.builds(Offer, st.integers(0, 700), st.floats(0, 1e6)), max_size=8),
)
def test_everybody_who_fits_gets_a_bed_and_no_hospital_overflows(casualties, offers):
    counts = spread(casualties, offers, HALVING_S)
    assert sum(counts) == min(casualties, sum(offer.free_beds for offer in offers))
    assert all(0 <= count <= offer.free_beds for count, offer in zip(counts, offers, strict=True))
