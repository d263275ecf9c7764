"""How each class of vehicle moves: the numbers behind every route."""

from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from routing.network.profiles import VEHICLES

#: Revised whenever a vehicle profile or one of its speeds changes.
PROFILES_TOPIC = "vehicle-profiles"


def _between(lowest: float, highest: float) -> list[Any]:
    return [MinValueValidator(lowest), MaxValueValidator(highest)]


class VehicleProfile(models.Model):
    revision_topic = PROFILES_TOPIC

    vehicle = models.CharField(
        max_length=20, primary_key=True, choices=[(name, name) for name in VEHICLES]
    )
    top_speed_kmh = models.FloatField("top speed (km/h)", validators=_between(1, 300))
    speed_limit_share = models.FloatField(
        "share of the speed limit",
        validators=_between(0.1, 2),
        help_text="Where a road has a limit, this much of it replaces the speed of its class.",
    )
    snap_limit_m = models.FloatField(
        "snap limit (m)",
        validators=_between(1, 20_000),
        help_text="A position further than this from any usable road is refused.",
    )
    closure_gap_m = models.FloatField(
        "gap at a closure (m)",
        validators=_between(0, 5000),
        help_text="For a position on a closed road, a route may stop this far off, at a junction.",
    )
    junction_delay_s = models.FloatField("for giving way (s)", validators=_between(0, 600))
    signal_delay_s = models.FloatField("at traffic signals (s)", validators=_between(0, 600))
    gate_delay_s = models.FloatField("at a gate (s)", validators=_between(0, 3600))
    u_turn_delay_s = models.FloatField("for a U-turn (s)", validators=_between(0, 600))
    ferry_wait_s = models.FloatField("for a ferry (s)", validators=_between(0, 86_400))
    restricted_factor = models.FloatField(
        validators=_between(1, 100),
        help_text="Multiplies the time on private and access-only roads.",
    )
    contraflow_factor = models.FloatField(
        validators=_between(1, 100), help_text="Multiplies the time against a one-way street."
    )
    height_m = models.FloatField("height (m)", validators=_between(0, 10))
    width_m = models.FloatField("width (m)", validators=_between(0, 10))
    weight_t = models.FloatField("weight (t)", validators=_between(0, 200))

    class Meta:
        ordering = ["vehicle"]

    def __str__(self) -> str:
        return self.vehicle

    @classmethod
    def install_default(cls, name: str, fields: dict[str, Any]) -> None:
        numbers = {key: value for key, value in fields.items() if key != "speeds_kmh"}
        profile, created = cls.objects.get_or_create(pk=name, defaults=numbers)
        if created:
            ClassSpeed.objects.bulk_create(
                ClassSpeed(profile=profile, highway=highway, speed_kmh=speed_kmh)
                for highway, speed_kmh in fields["speeds_kmh"].items()
            )


class ClassSpeed(models.Model):
    """A class of road that the vehicle uses, and its speed where no limit is mapped."""

    profile = models.ForeignKey(VehicleProfile, models.CASCADE, related_name="speeds")
    highway = models.CharField(
        "road class", max_length=40, help_text="As OpenStreetMap's highway tag, or “ferry”."
    )
    speed_kmh = models.FloatField("speed (km/h)", validators=_between(0.5, 300))

    class Meta:
        ordering = ["-speed_kmh", "highway"]
        constraints = [
            models.UniqueConstraint(fields=["profile", "highway"], name="one_speed_per_class")
        ]

    def __str__(self) -> str:
        return self.highway
