"""What a higher app knows of the shelters today: the places that are left, and hazards close by."""

from collections.abc import Callable, Iterable
from typing import Protocol


class ShelterToday(Protocol):
    @property
    def id(self) -> int: ...

    @property
    def room(self) -> int | None:
        """None when its capacity is not known."""

    @property
    def hazard(self) -> str:
        """The report that it is too close to, in words. Empty when it is safe."""


shelter_readers: list[Callable[[], Iterable[ShelterToday]]] = []


def shelters_today() -> dict[int, ShelterToday]:
    return {shelter.id: shelter for read in shelter_readers for shelter in read()}
