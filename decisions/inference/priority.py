"""Priorities P0 to P11, in four blocks that a suggestion never leaves (Lüttner et al.)."""

from dataclasses import dataclass
from typing import NamedTuple

BLOCK_SIZE = 3
BLOCK_NAMES = ("many lives", "a life", "property", "notices")
LOWEST = BLOCK_SIZE * len(BLOCK_NAMES) - 1


@dataclass(frozen=True)
class Steps:
    """What raises a priority, and by how much."""

    reports_per_step: int = 2
    mass_casualty_size: int = 50
    sensitive_site_steps: int = 2


class Priority(NamedTuple):
    level: int
    explanation: str


def block_name(level: int) -> str:
    return BLOCK_NAMES[level // BLOCK_SIZE]


def prioritise(
    base: int, steps: Steps, *, reports: int, casualties: float, sensitive_site: str
) -> Priority:
    rises = [
        (reports // steps.reports_per_step, f"{reports} reports"),
        (int(max(casualties, 0) // steps.mass_casualty_size), f"{casualties:,.0f} casualties"),
        (steps.sensitive_site_steps if sensitive_site else 0, f"{sensitive_site} close by"),
    ]
    top = base - base % BLOCK_SIZE
    unbounded = base - sum(size for size, _ in rises)
    level = max(unbounded, top)
    parts = [f"the rule gives P{base} ({block_name(base)})"]
    parts += [f"up {size} for {cause}" for size, cause in rises if size]
    if unbounded < top:
        parts.append("held at the top of its block")
    return Priority(level, f"P{level}: {', '.join(parts)}.")
