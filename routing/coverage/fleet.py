"""What coverage needs to know of a type of team, and of what is going on."""

from dataclasses import dataclass
from typing import NamedTuple

from emergency.geometry import Position
from routing.coverage.times import Start

#: A place counts as lost only when it waits this much longer than usual, so that a team parked
#: across the street from its station opens no gap.
NOTICED_DELAY_S = 30


@dataclass(frozen=True)
class Standard:
    within_s: float
    #: The least weight of a gap.
    least: float
    #: How many teams should be free around an event, and how near to it.
    wanted: int = 0
    event_within_s: float = 0

    @property
    def search_s(self) -> float:
        return max(self.within_s + NOTICED_DELAY_S, self.event_within_s if self.wanted else 0)


class Member(NamedTuple):
    id: int
    name: str
    vehicle: str
    position: Position
    home: Position
    is_free: bool = True
    #: An open suggestion counts on it.
    is_promised: bool = False
    #: Where it is moving up to.
    heading: Position | None = None

    def at(self, position: Position) -> Start:
        return Start(position, self.vehicle)


class Post(NamedTuple):
    """A station or standby place."""

    id: int
    name: str
    position: Position


class Event(NamedTuple):
    name: str
    position: Position
    #: A crowd gets its teams wherever it is. An incident is owed no more than the stations give.
    is_crowd: bool = False
