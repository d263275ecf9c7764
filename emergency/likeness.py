"""When two reported values may be estimates of the same thing."""

RELATIVE_TOLERANCE = 0.1


def about_equal(first: float, second: float) -> bool:
    """Callers guess: five and six injured are the same people, as are 100 and 110."""
    return abs(first - second) <= max(1, RELATIVE_TOLERANCE * max(abs(first), abs(second)))
