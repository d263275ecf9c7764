"""The API's filters that the console depends on."""

from emergency.models import Facility
from emergency.services.protocol import record


def test_facilities_of_several_kinds_come_in_one_list(api):
    for kind in ("fire_station", "hospital", "school"):
        place = {"type": "Point", "coordinates": [-6.3, 36.5]}
        Facility.objects.create(name=kind, kind=kind, geometry=place)

    answer = api("viewer").get("/api/v1/facilities/?kind=hospital&kind=school")

    assert {facility["kind"] for facility in answer.json()["results"]} == {"hospital", "school"}


def test_the_protocol_can_leave_an_event_out(api):
    client = api("viewer")
    record("ana", "team.status", "set Engine 1 to free")
    record("ana", "team.moved", "placed Engine 1")

    answer = client.get("/api/v1/protocol/?without=team.moved&limit=1")

    assert [line["event"] for line in answer.json()["results"]] == ["team.status"]
