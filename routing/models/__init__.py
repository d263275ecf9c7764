from routing.models.conditions import (
    CONDITIONS_TOPIC,
    ROAD_SETTINGS_TOPIC,
    Closure,
    RoadCondition,
    RoadDecision,
    RoadSettings,
    RoadState,
)
from routing.models.coverage import COVERAGE_TOPIC, CoverageCheck, CoverageStandard
from routing.models.evacuation import EvacuationPlan, EvacuationSettings
from routing.models.profiles import PROFILES_TOPIC, ClassSpeed, VehicleProfile
from routing.models.roads import ROADS_TOPIC, Road, RoadNode, TurnRestriction

__all__ = [
    "CONDITIONS_TOPIC",
    "COVERAGE_TOPIC",
    "PROFILES_TOPIC",
    "ROADS_TOPIC",
    "ROAD_SETTINGS_TOPIC",
    "ClassSpeed",
    "Closure",
    "CoverageCheck",
    "CoverageStandard",
    "EvacuationPlan",
    "EvacuationSettings",
    "Road",
    "RoadCondition",
    "RoadDecision",
    "RoadNode",
    "RoadSettings",
    "RoadState",
    "TurnRestriction",
    "VehicleProfile",
]
