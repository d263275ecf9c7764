import json

import pytest
from django.core.management import call_command

from emergency.errors import Refusal
from tests.routing.network.towns import ladder
from tests.routing.stored_towns import set_state, store, typed
from tests.served import Served

HEADER = "id,origin_lat,origin_lon,dest_lat,dest_lon"
#: From A to 222 m east of it.
ROW = "0.0,10.0,0.0,10.002"


@pytest.fixture
def town(db):
    return store(ladder())


@pytest.fixture
def route_pairs(town, tmp_path, capsys):
    def run(content):
        path = tmp_path / "pairs.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        call_command("route", "--pairs", path, "--json")
        return [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return run


def test_without_json_it_prints_directions(town, capsys):
    call_command(
        "route", f"--from={typed(town['A'])}", f"--to={typed(town['F'])}", "--vehicle", "foot"
    )
    assert capsys.readouterr().out.splitlines() == [
        "400 m, 5 min 20 s, open",
        "    100 m  Head east on AB",
        "    300 m  Turn right onto BF",
        "           Arrive",
    ]


def test_one_pair_without_a_route_prints_its_error_and_fails(town, capsys):
    set_state(town, "closed", "BC", "FG")
    with pytest.raises(Refusal, match="BC is closed"):
        call_command("route", "--from", typed(town["A"]), "--to", typed(town["D"]), "--json")
    assert "BC is closed" in json.loads(capsys.readouterr().out)["error"]


def test_every_row_gets_a_line_in_order_whatever_is_wrong_with_it(route_pairs):
    rows = [f"a,{ROW}", "b,0,10,x,10", f"c,{ROW},surplus", "d,0,10", "e,0,10,5,5", f"f,{ROW}"]
    first, *failed, last = route_pairs("\n".join([HEADER, *rows]))
    assert (first["id"], last["id"], last["distance_m"]) == ("a", "f", 222.4)
    causes = [
        "line 3: dest_lat: “x”",
        "line 4: it has 6 cells",
        "line 5: dest_lat is empty",
        "500 m",
    ]
    assert all(cause in line["error"] for cause, line in zip(causes, failed, strict=True))


@pytest.mark.parametrize(
    "content",
    [
        f"\ufeff{HEADER}\r\n1,{ROW}\r\n\r\n,,,,\r\n",
        f"{HEADER}\n1,{ROW}".replace(",", ";").replace(".", ","),
        f"{HEADER}\n1,{ROW}".replace(",", "\t").encode("utf-16"),
        f"Routes to check\n\n{HEADER}\n1,{ROW}",
        'To Longitude, To Latitude, From Longitude, From Latitude\n"10.002", 0, 10, 0',
    ],
)
def test_a_table_as_people_save_it_reads_like_a_clean_one(route_pairs, content):
    assert [line["distance_m"] for line in route_pairs(content)] == [222.4]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "it is empty"),
        (HEADER, "no pairs"),
        ("origin_lat,origin_lon,place\n1,2,3", "no column dest_lat"),
        (f"{HEADER}\n1,5,5,6,6", "no pair has a route"),
    ],
)
def test_a_table_that_gives_no_route_is_refused(route_pairs, content, words):
    with pytest.raises(Refusal, match=words):
        route_pairs(content)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--from", "0,10"], "give --from"),
        (["--pairs", "missing.csv"], "missing.csv: it cannot be read"),
        (["--from", "0,10", "--to", "north"], "--to: “north” is not a position"),
    ],
)
def test_bad_arguments_are_named(town, arguments, words):
    with pytest.raises(Refusal, match=words):
        call_command("route", *arguments)


@pytest.mark.served
def test_south_and_west_a_route_is_found_and_sees_a_flood_from_another_process(tmp_path):
    straight = [[-70.6, -33.4], [-70.6, -33.401]]
    roundabout_way = [straight[0], [-70.601, -33.4], [-70.601, -33.401], straight[1]]
    features = [
        {
            "type": "Feature",
            "properties": {},
            "geometry": {"type": "LineString", "coordinates": line},
        }
        for line in (straight, roundabout_way)
    ]
    roads, flood = tmp_path / "roads.geojson", tmp_path / "flood.csv"
    roads.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    flood.write_text("kind,value,latitude,longitude,radius_m\nflood_depth,90,-33.4005,-70.6,10")
    with Served(tmp_path) as tocsin:
        tocsin.run("load", roads, "--as", "roads")
        printed = tocsin.run("route", "--from", "-33.4,-70.6", "--to", "-33.401, -70.6", "--json")
        assert json.loads(printed)["geometry"]["coordinates"] == straight

        client, query = tocsin.start().api("viewer"), {"from": "-33.4,-70.6", "to": "-33.401,-70.6"}
        assert client.get("routes/", params=query).json() == json.loads(printed)
        tocsin.run("load", flood, "--as", "reports")
        assert (
            client.get("routes/", params=query).json()["geometry"]["coordinates"] == roundabout_way
        )
