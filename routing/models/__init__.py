from routing.models.conditions import CONDITIONS_TOPIC, RoadCondition, RoadState
from routing.models.roads import ROADS_TOPIC, Road, RoadNode, TurnRestriction

__all__ = [
    "CONDITIONS_TOPIC",
    "ROADS_TOPIC",
    "Road",
    "RoadCondition",
    "RoadNode",
    "RoadState",
    "TurnRestriction",
]
