import pytest

from emergency.drill.scenario import read_scenario
from emergency.errors import BadInput

SCENARIO = """\
name: Práctica
places:
  inn: {drive_s: 40}
  ford: {on_the_way_to: inn}
reports:
  - {at: "1:30", kind: injured, value: 2, place: inn, text: no}
  - at: 0:05
    kind: fire
    place: inn
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_reports_come_in_the_order_of_their_times(tmp_path, encoding):
    path = tmp_path / "drill.yaml"
    path.write_text(SCENARIO, encoding, newline="\r\n")
    scenario = read_scenario(path)
    assert scenario.name == "Práctica"
    assert [(s.at_s, s.value, s.text) for s in scenario.steps] == [(5, None, ""), (90, 2, "no")]


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("0:05", "5", "report 2: `at` is minutes and seconds"),
        ("value: 2", "value: two", "report 1: value must be a number"),
        ("value: 2", "valeu: 2", "report 1: `valeu` is not understood"),
        ("kind: injured, ", "", "report 1: `kind` is missing"),
        ("    place: inn", "    place: pub", "report 2: “pub” is not one of the places"),
        ("on_the_way_to: inn", "on_the_way_to: ford", "place ford: “ford” is not a place above"),
        ("{drive_s: 40}", "[40]", "place inn: expected lines"),
        ("reports:", "calls:", "needs a name, places and a list of reports"),
        ("{drive_s: 40}", "{drive_s: 40", "line 3"),
    ],
)
def test_a_mistake_is_named_with_its_place(tmp_path, right, wrong, message):
    path = tmp_path / "drill.yaml"
    path.write_text(SCENARIO.replace(right, wrong), "utf-8")
    with pytest.raises(BadInput, match=rf"(?s)drill\.yaml: .*{message}"):
        read_scenario(path)


def test_a_legacy_code_page_is_refused_with_the_way_out(tmp_path):
    path = tmp_path / "drill.yaml"
    path.write_text(SCENARIO, "cp1252")
    with pytest.raises(BadInput, match="save it as UTF-8"):
        read_scenario(path)
