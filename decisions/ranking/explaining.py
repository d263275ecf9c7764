"""Why the first team is the first, in a sentence."""

from collections.abc import Sequence

from decisions.ranking.teams import Candidate, Method

MAX_CRITERIA_NAMED = 2


def span(duration_s: float) -> str:
    minutes, seconds = divmod(round(duration_s), 60)
    if minutes and seconds:
        return f"{minutes} min {seconds} s"
    return f"{minutes} min" if minutes else f"{seconds} s"


def why_first(method: Method, chosen: Candidate, others: Sequence[Candidate]) -> str:
    """`others` are the rest of those available, best first."""
    if not others:
        return "It is the only team available."
    fastest = min(others, key=lambda each: each.duration_s)
    lead_s = round(fastest.duration_s - chosen.duration_s)
    strengths = _strengths(method, chosen, fastest)
    if lead_s > 0:
        also = f", and is better on {strengths}" if strengths else ""
        return f"It arrives first, {span(lead_s)} before {fastest.team.name}{also}."
    arrives = f"arrives {span(-lead_s)} sooner" if lead_s else "arrives at the same time"
    if strengths:
        return f"It is better on {strengths} than {fastest.team.name}, which {arrives}."
    return f"{fastest.team.name} {arrives}, which is no reason to prefer it."


def _strengths(method: Method, chosen: Candidate, rival: Candidate) -> str:
    by_weight = sorted(method.criteria, key=lambda criterion: -criterion.weight)
    better = [
        f"{criterion.name} ({ours:g} against {theirs:g})"
        for criterion in by_weight
        if not criterion.is_travel_time
        and (ours := chosen.score(criterion.key)) > (theirs := rival.score(criterion.key))
    ]
    return " and ".join(better[:MAX_CRITERIA_NAMED])
