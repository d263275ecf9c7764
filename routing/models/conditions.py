"""How passable the roads are today."""

from django.db import models
from django.utils import timezone

from routing.models.roads import Road

#: Revised whenever a road's condition changes.
CONDITIONS_TOPIC = "road-conditions"


class RoadState(models.TextChoices):
    OPEN = "open"
    PRECAUTION = "precaution"
    CLOSED = "closed"


class RoadCondition(models.Model):
    """What is known against a road. A road without one is open, at its normal speed."""

    road = models.OneToOneField(Road, models.CASCADE, primary_key=True, related_name="condition")

    flood_cm = models.FloatField("flood depth (cm)", default=0)
    debris = models.FloatField(default=0)
    tsunami_level = models.FloatField(default=0)
    reports = models.JSONField(default=list, help_text="The numbers of the reports behind it.")
    score = models.FloatField(default=0)

    # The four columns that routes read.
    state = models.CharField(max_length=12, choices=RoadState, default=RoadState.OPEN)
    time_factor = models.FloatField(default=1)
    # The same with the tsunami level left out: nobody is blocked by the wave that they flee.
    escape_state = models.CharField(max_length=12, choices=RoadState, default=RoadState.OPEN)
    escape_time_factor = models.FloatField(default=1)

    changed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.road}: {self.state}"
