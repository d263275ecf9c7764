from datetime import timedelta

import pytest
import shapely
from django.utils import timezone

from decisions.models import Suggestion
from decisions.services import evaluation
from emergency.geometry import to_geojson
from emergency.models import Zone
from emergency.models.places import PLACES_TOPIC
from emergency.services.revisions import revise
from routing.services import hazards, rerouting
from tests.town import at, build_streets, in_degrees


class Desk:
    """A dispatcher at the API, in the grid town, with a worker that keeps up."""

    def __init__(self, client, do_work, monkeypatch):
        self.client, self._do_work, self._monkeypatch = client, do_work, monkeypatch

    def catch_up(self):
        for chore in (hazards.review_due, rerouting.release_blocked_teams, evaluation.review_due):
            chore()
            self._do_work()

    def wait(self, **span):
        now = timezone.now
        self._monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(**span))
        self.catch_up()

    def cards(self, action="set_roads"):
        self.catch_up()
        return list(Suggestion.objects.filter(state="open", action=action).order_by("pk"))

    def post(self, path, content=None, status=200):
        response = self.client.post(f"/api/v1/{path}/", content or {})
        assert response.status_code == status, response.content
        return response.json()

    def accept(self, card, **changes):
        return self.post(f"suggestions/{card.pk}/accept", changes)

    def road(self, east_m=500, north_m=400):
        query = vars(at(east_m, north_m))
        return self.client.get("/api/v1/road-conditions/near/", query).json()

    def look(self, east_m=500, north_m=400):
        road = self.road(east_m, north_m)
        return road["state"], "unconfirmed" if road["unconfirmed"] else "settled"

    def set_road(self, state, east_m=500, north_m=400, **terms):
        roads = [self.road(east_m, north_m)["id"]]
        self.post("road-conditions/set", {"roads": roads, "state": state, "reason": "seen"} | terms)

    def draw(self, shape_in_metres, status=201, **terms):
        geometry = to_geojson(in_degrees(shape_in_metres))
        return self.post("closures", {"geometry": geometry, "reason": "works"} | terms, status)


@pytest.fixture
def desk(api, do_work, monkeypatch):
    build_streets()
    return Desk(api("dispatcher"), do_work, monkeypatch)


@pytest.fixture
def add_zone(db):
    def add(name, box_m, kind="district", **fields):
        zone = Zone(name=name, kind=kind, **fields)
        zone.place_at(in_degrees(shapely.box(*box_m)))
        zone.save()
        revise(PLACES_TOPIC)
        return zone

    return add
