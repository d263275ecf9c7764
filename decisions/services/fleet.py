"""The teams as the ranking sees them, with their scores, and the methods that compare them."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django.db.models import TextField
from django.db.models.functions import Cast

from decisions.models.rankings import RANKING_TOPIC, TeamRanking
from decisions.ranking.teams import BEST_SCORE, Method
from decisions.services.journeys import Start
from emergency.errors import BadInput
from emergency.models import Team
from emergency.reading.columns import plain
from emergency.reading.numbers import parse_number
from emergency.services.revisions import Cached

_PARSED_TEXTS_KEPT = 4096


@dataclass(frozen=True, eq=False)
class Member:
    """A team, light enough to read hundreds of for every plan."""

    id: int
    name: str
    type: str
    status: str
    start: Start
    capabilities: frozenset[str]
    attributes_json: str

    def __str__(self) -> str:
        return self.name

    @property
    def is_free(self) -> bool:
        return self.status == Team.Status.FREE

    @property
    def scores(self) -> Mapping[str, float]:
        return _scores_in(self.attributes_json)


def read_fleet(**filters: Any) -> dict[int, Member]:
    texts = (Cast(name, TextField()) for name in ("capabilities", "attributes"))
    rows = Team.objects.filter(**filters).values_list(
        "pk", "name", "type", "status", "latitude", "longitude", "vehicle", *texts
    )
    return {
        pk: Member(pk, name, team_type, status, Start(*start), _words_in(words), attributes)
        for pk, name, team_type, status, *start, words, attributes in rows
    }


def parse_score(value: Any) -> float | None:
    """None for anything but a number from 0 to 10."""
    try:
        score = parse_number(value, "," if "," in str(value) else ".")
    except BadInput:
        return None
    return score if 0 <= score <= BEST_SCORE else None


@lru_cache(_PARSED_TEXTS_KEPT)
def _scores_in(attributes_json: str) -> dict[str, float]:
    attributes = json.loads(attributes_json)
    columns = attributes.items() if isinstance(attributes, dict) else ()
    return {plain(name): s for name, value in columns if (s := parse_score(value)) is not None}


@lru_cache(_PARSED_TEXTS_KEPT)
def _words_in(capabilities_json: str) -> frozenset[str]:
    return frozenset(word.casefold() for word in json.loads(capabilities_json))


def _read_methods() -> dict[str | None, Method]:
    rows = TeamRanking.objects.select_related("incident_type")
    return {None: Method()} | {row.incident_type_id: row.method for row in rows}


#: By incident type. None holds the one for every other type.
methods = Cached(_read_methods, RANKING_TOPIC)
