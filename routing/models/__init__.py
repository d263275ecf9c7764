from routing.models.conditions import CONDITIONS_TOPIC, RoadCondition, RoadState
from routing.models.profiles import PROFILES_TOPIC, ClassSpeed, VehicleProfile
from routing.models.roads import ROADS_TOPIC, Road, RoadNode, TurnRestriction

__all__ = [
    "CONDITIONS_TOPIC",
    "PROFILES_TOPIC",
    "ROADS_TOPIC",
    "ClassSpeed",
    "Road",
    "RoadCondition",
    "RoadNode",
    "RoadState",
    "TurnRestriction",
    "VehicleProfile",
]
