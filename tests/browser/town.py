"""A made-up town: a grid of streets, one fire station and two engines."""

from itertools import product

from tests.served import wait_for

SIZE = 9
SOUTH, WEST, BLOCK_DEGREES = 36.5, -6.3, 0.003
STATION = (0, 4)


def corner(row, column):
    """A junction, as the API takes a place. Neighbours are too far apart to share an incident."""
    return {
        "latitude": round(SOUTH + row * BLOCK_DEGREES, 6),
        "longitude": round(WEST + column * BLOCK_DEGREES, 6),
    }


def _node_id(row, column):
    return row * SIZE + column + 1


def _node(number, place, tags=""):
    return f'<node id="{number}" lat="{place["latitude"]}" lon="{place["longitude"]}">{tags}</node>'


def _street(number, name, junctions):
    nodes = "".join(f'<nd ref="{_node_id(*junction)}"/>' for junction in junctions)
    tags = f'<tag k="highway" v="residential"/><tag k="name" v="{name}"/>'
    return f'<way id="{number}">{nodes}{tags}</way>'


def _streets_as_osm():
    span = range(SIZE)
    station = '<tag k="amenity" v="fire_station"/><tag k="name" v="South Station"/>'
    parts = [
        *(_node(_node_id(*junction), corner(*junction)) for junction in product(span, span)),
        _node(1000, corner(*STATION), station),
        *(_street(100 + row, f"Street {row}", product([row], span)) for row in span),
        *(_street(200 + column, f"Avenue {column}", product(span, [column])) for column in span),
    ]
    return '<?xml version="1.0"?>\n<osm version="0.6">\n' + "\n".join(parts) + "\n</osm>\n"


def _teams_as_csv():
    place = "{latitude},{longitude}".format(**corner(*STATION))
    return f"name,type,latitude,longitude\nEngine 1,engine,{place}\nEngine 2,engine,{place}\n"


class Town:
    def __init__(self, tocsin, folder):
        self.tocsin = tocsin
        (folder / "town.osm").write_text(_streets_as_osm())
        (folder / "teams.csv").write_text(_teams_as_csv())
        tocsin.run("load", folder / "town.osm")
        tocsin.run("load", folder / "teams.csv", "--as", "teams")
        self._api = tocsin.api("dispatcher")
        self._passwords = {}

    def password(self, role):
        """Of the account that is named after its role."""
        if role not in self._passwords:
            self._passwords[role] = self.tocsin.password(role, role)
        return self._passwords[role]

    def get(self, path, **query):
        return self._api.get(path, params=query).raise_for_status().json()["results"]

    def post(self, path, content=None):
        return self._api.post(path, json=content or {}).raise_for_status().json()

    def report(self, kind, value, place, **more):
        return self.post("reports/", {"kind": kind, "value": value, **place, **more})

    def suggestion_for(self, report):
        """Waits for the worker."""
        found = wait_for(
            lambda: self.get("suggestions/", state="open", report=report["id"]), "a suggestion"
        )
        return found[0]

    def calm_down(self):
        for incident in self.get("incidents/", status="open"):
            self.post(f"incidents/{incident['id']}/close/")
        for suggestion in self.get("suggestions/", state="open"):
            self._api.post(f"suggestions/{suggestion['id']}/decline/")
        for team in self.get("teams/"):
            if team["status"] != "free":
                self.post(f"teams/{team['id']}/status/", {"status": "free"})
            home = corner(*STATION)
            if {name: team[name] for name in home} != home:
                self.post(f"teams/{team['id']}/position/", home)
