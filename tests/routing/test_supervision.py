from datetime import UTC, datetime, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from routing.supervision import Advice, Decided, Drawn, Verdict, Way, standing

START = datetime(2030, 1, 1, tzinfo=UTC)

states = st.integers(0, 2)
moments = st.integers(0, 6).map(lambda hours: START + timedelta(hours=hours))
state_pairs = st.tuples(states, states).map(lambda pair: (max(pair), min(pair)))
advice = st.builds(
    lambda pair, report: Advice(*map(Verdict, pair), report), state_pairs, st.integers(0, 3)
)
decisions = st.builds(
    lambda pair, *rest: Decided(*pair, *rest),
    state_pairs,
    states,
    st.integers(0, 3),
    st.sampled_from([Way.BY_HAND, Way.SUGGESTED]),
    moments,
    moments,
)
closures = st.lists(st.builds(Drawn, st.integers(1, 2), moments, moments), max_size=2)


@settings(max_examples=300)
@given(advice, st.none() | decisions, closures, moments, moments)
def test_time_alone_never_eases_a_road(advice, decided, closures, one, other):
    earlier, later = (standing(advice, decided, closures, now) for now in sorted([one, other]))
    assert later.normal.state >= earlier.normal.state
    assert later.escape.state >= earlier.escape.state


@settings(max_examples=300)
@given(advice, st.none() | decisions, closures, moments)
def test_only_a_person_who_saw_the_latest_report_goes_below_its_advice(
    advice, decided, closures, now
):
    if standing(advice, decided, closures, now).normal.state < advice.normal.state:
        assert decided.latest_report >= advice.latest_report
        assert decided.until > now


@settings(max_examples=300)
@given(advice, st.none() | decisions, closures, moments)
def test_a_restriction_that_nobody_stands_for_always_raises_a_question(
    advice, decided, closures, now
):
    result = standing(advice, decided, closures, now)
    vouched = [each.state for each in (decided, *closures) if each and each.until > now]
    assert result.question or result.normal.state <= max(vouched, default=0)
