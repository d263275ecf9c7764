import pytest
from hypothesis import given
from hypothesis import strategies as st

from emergency.fuzzy.conditions import And, Compare, Is, Not, Operand, Or, describe, truth
from emergency.fuzzy.parser import ConditionError, Vocabulary, parse_condition
from emergency.fuzzy.variables import FuzzyTerm, Variable

FIRE = Variable("fire", 0, 10, {"major": FuzzyTerm("major", (5, 10, 10, 10))})
WORDS = Vocabulary({"fire": FIRE}, {"a", "b", "c"}, ("SUM", "COUNT", "RULE"), {"storm"})

conditions = st.recursive(
    st.builds(Is, st.just(Operand("fire")), st.just(FIRE), st.just("major"), st.booleans())
    | st.builds(Compare, st.just(Operand("a", "SUM")), st.just(">="), st.integers(-99, 99)),
    lambda inner: (
        st.builds(Not, inner)
        | st.builds(And, st.tuples(inner, inner))
        | st.builds(Or, st.tuples(inner, inner))
    ),
    max_leaves=8,
)


@given(conditions)
def test_a_condition_reads_back_from_its_own_words(condition):
    assert parse_condition(describe(condition), WORDS) == condition


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a > 0 OR b > 0 AND c > 0", 0.9),
        ("(a > 0 OR b > 0) AND c > 0", 0.2),
        ("not a > 0 and B ≥ 0", 0.1),
        ("NOT (b > 0\n  OR c > 0)", 0.4),
    ],
)
def test_not_binds_before_and_and_and_before_or(text, expected):
    degrees = {"a": 0.9, "b": 0.6, "c": 0.2}
    found = truth(parse_condition(text, WORDS), lambda part: degrees[part.operand.name])
    assert found == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a > 1 AND\nfier IS major", "line 2, column 1: .* did you mean fire"),
        ("a > 1 AMD b > 1", "column 7: .* did you mean AND"),
        ("(a > 1", "closing bracket, but the text ends"),
        ("a > 8,000", "without commas"),
        ("COUNT(fire) IS major", "has no terms"),
        ("RULE(strom)", "did you mean storm"),
        ("(" * 100 + "a > 1", "at most 30 deep"),
        ("a > 1 OR " * 1000, "at most 5,000 characters"),
    ],
)
def test_an_error_gives_its_place_and_the_likely_word(text, message):
    with pytest.raises(ConditionError, match=message):
        parse_condition(text, WORDS)


@given(st.lists(st.sampled_from(["a", "fire", "IS", "NOT", "(", ")", ">", "1", "OR", "é", "."])))
def test_any_text_is_read_or_refused_at_a_place_within_it(words):
    text = " ".join(words)
    try:
        assert describe(parse_condition(text, WORDS))
    except ConditionError as error:
        assert 0 <= error.offset <= len(text)
