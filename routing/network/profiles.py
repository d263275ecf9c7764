"""The classes of vehicle: what each one is in law, and the numbers that admins tune."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class VehicleClass:
    #: The OpenStreetMap access keys that speak of it, the most specific first.
    access_keys: tuple[str, ...]
    is_emergency: bool = False
    takes_precaution_roads: bool = False
    walks: bool = False


_MOTOR_KEYS = ("motorcar", "motor_vehicle", "vehicle", "access")

VEHICLES = {
    "car": VehicleClass(_MOTOR_KEYS),
    "standard": VehicleClass(("emergency", *_MOTOR_KEYS), is_emergency=True),
    "heavy": VehicleClass(
        ("emergency", "hgv", *_MOTOR_KEYS), is_emergency=True, takes_precaution_roads=True
    ),
    "foot": VehicleClass(("foot", "access"), walks=True),
}


@dataclass(frozen=True)
class Profile:
    vehicle: str
    #: By road class. A class that is left out is not used.
    speeds_kmh: Mapping[str, float]
    top_speed_kmh: float
    speed_limit_share: float
    snap_limit_m: float
    closure_gap_m: float
    junction_delay_s: float
    signal_delay_s: float
    gate_delay_s: float
    u_turn_delay_s: float
    ferry_wait_s: float
    restricted_factor: float
    contraflow_factor: float
    height_m: float
    width_m: float
    weight_t: float

    @property
    def rules(self) -> VehicleClass:
        return VEHICLES[self.vehicle]
