"""Seattle's real 911 calls, played as if they came now."""

import csv
from collections import Counter

from decisions.models import Suggestion
from emergency.geometry import Position
from emergency.models import Incident
from emergency.services.incidents import close_incident
from tests.town import report

# Model-labelled: each call type's report, and what a duty officer would expect to be offered.
CALL_TYPES = {
    ("illness", 5, "ambulance", "a life"): [
        "Aid Response",
        "Aid Response Yellow",
        "Automatic Medical Alarm",
        "Hang-Up- Aid",
    ],
    ("illness", 1, "ambulance", "property"): ["Trans to AMR"],
    ("critical_patient", 1, "ambulance", "a life"): [
        "Medic Response",
        "Medic Response- 6 per Rule",
        "Medic Response- 7 per Rule",
        "Single Medic Unit",
    ],
    ("injured", 1, "ambulance", "a life"): ["Assault w/Weap 7 per Rule"],
    ("road_accident", 5, "ambulance", "a life"): ["MVI - Motor Vehicle Incident", "MVI Freeway"],
    ("fire_alarm", 1, "engine", "property"): [
        "Auto Fire Alarm",
        "Automatic Fire Alarm Resd",
        "Automatic Fire Alarm False",
        "AFA4 - Auto Alarm 2 + 1 + 1",
        "Alarm Bell",
        "1RED 1 Unit",
    ],
    ("fire", 1, "engine", "property"): [
        "Illegal Burn",
        "Rubbish Fire",
        "Food On The Stove Out",
        "Furnace Problem",
        "Electrical Problem",
    ],
    ("fire", 5, "engine", "a life"): ["3RED - 1 +1 + 1", "4RED - 2 + 1 + 1"],
    ("fire", 8, "engine", "a life"): ["Fire in Building", "Fire in Single Family Res"],
    ("vehicle_fire", 1, "engine", "property"): ["Car Fire", "Car Fire Freeway"],
    ("gas_leak", 2, "engine", "a life"): ["Natural Gas Odor", "Activated CO Detector", "Unk Odor"],
    ("gas_leak", 7, "engine", "a life"): ["Natural Gas Leak"],
    ("spill", 20, "engine", "property"): ["Fuel Spill"],
    ("locked_in", 1, "engine", "property"): ["Rescue Elevator", "Rescue Lock In/Out"],
    ("water_damage", 5, "engine", "property"): ["Water Job Minor"],
    ("power_line", 1, "utility", "a life"): ["Wires Down"],
    ("other_call", 1, None, "notices"): [
        "Investigate Out Of Service",
        "Marine Recon Response",
        "Vessel Sinking On Shore",
    ],
}
MEANINGS = {name: meaning for meaning, names in CALL_TYPES.items() for name in names}
BLOCKS = ["many lives", "a life", "property", "notices"]
OPEN_AT_ONCE = 25


def test_each_call_gets_a_fitting_suggestion(db, real_file, do_work):
    with real_file("places/seattle-911-fire-sample.csv").open() as file:
        calls = list(csv.DictReader(file))
    verdicts = Counter()
    for start in range(0, len(calls), OPEN_AT_ONCE):
        played = [(play(call), call["Type"]) for call in calls[start : start + OPEN_AT_ONCE]]
        do_work()
        verdicts.update("fits" if fits(stored, name) else name for stored, name in played)
        for incident in Incident.objects.filter(status="open"):
            close_incident(incident.pk, "test")
    assert verdicts == {"fits": 1233}


def play(call):
    kind, value, *_ = MEANINGS[call["Type"]]
    return report(
        kind, value, shape=Position(float(call["Latitude"]), float(call["Longitude"])).point
    )


def fits(stored, call_type):
    """The right type of team, at least as urgent as the call, and never as for many lives."""
    *_, team_type, block = MEANINGS[call_type]
    return any(
        card.parameters.get("team_type") == team_type
        and 1 <= card.priority // 3 <= BLOCKS.index(block)
        for card in Suggestion.objects.filter(state="open", reports=stored)
    )
