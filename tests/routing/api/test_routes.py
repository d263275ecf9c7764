import pytest
from rest_framework.test import APIClient

from routing.api.routes import NoRouteSerializer, RouteSerializer, StepSerializer
from tests.routing.network.towns import ladder
from tests.routing.stored_towns import set_state, store, typed

URL = "/api/v1/routes/"


@pytest.fixture
def town(db):
    return store(ladder())


@pytest.fixture
def ask(api, town):
    client = api("viewer")
    return lambda **query: client.get(
        URL, {"from": typed(town["A"]), "to": typed(town["D"])} | query
    )


def test_a_viewer_gets_a_route_with_the_fields_that_the_schema_names(ask, town):
    set_state(town, "precaution", "BC")
    route = ask(vehicle="heavy").json()
    assert (route["distance_m"], route["state"]) == (300, "precaution")
    assert route["geometry"]["type"] == "LineString"
    assert set(route) == set(RouteSerializer().fields)
    assert set(route["steps"][0]) == set(StepSerializer().fields)
    assert ask().json()["distance_m"] == 900


def test_a_stranger_gets_none(town):
    assert APIClient().get(URL).status_code == 401


def test_no_route_is_a_conflict_that_says_what_blocks_it(ask, town):
    set_state(town, "precaution", "BC", "FG")
    response = ask()
    assert response.status_code == 409
    assert set(response.json()) == set(NoRouteSerializer().fields)
    assert response.json()["heavy_would_pass"]
    assert response.json()["blockers"][0]["road"] == town.ids["BC"]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ({"from": ""}, "from: This field may not be blank"),
        ({"to": "the harbour"}, "to: “the” is not a number"),
        ({"to": "36.5"}, "write LAT,LON"),
        ({"to": "nan,1"}, "not a number"),
        ({"to": "4045000,742000"}, "projected metres"),
        ({"to": "10.001,0"}, "look swapped"),
        ({"vehicle": "tank"}, "vehicle:"),
        ({"alternatives": 3}, "alternatives:"),
    ],
)
def test_a_bad_question_is_refused_with_its_cause(ask, query, words):
    response = ask(**query)
    assert response.status_code == 400
    assert words in response.json()["detail"]
