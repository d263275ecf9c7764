"""From flood and debris reports to the condition of each road that they touch."""


def score_waiting_reports() -> None:
    """Score the roads for hazard reports that no worker has reached. Call before any route."""
