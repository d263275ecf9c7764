import uuid

from django.db import models
from django.utils import timezone


def upload_name(load: "Load", file_name: str) -> str:
    """A name of ours. The uploader's is only ever shown."""
    return f"loads/{uuid.uuid4().hex}"


class Load(models.Model):
    """A file that was uploaded, and how far a worker has come with it."""

    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        PREVIEWED = "previewed", "Ready to confirm"
        DONE = "done", "Loaded"
        FAILED = "failed", "Refused"

    BUSY_STATES = (State.WAITING, State.RUNNING)

    file = models.FileField(upload_to=upload_name, blank=True, help_text="Removed once loaded.")
    file_name = models.CharField("file", max_length=200)
    options = models.JSONField(default=dict, blank=True)
    dry_run = models.BooleanField(default=False)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    progress = models.FloatField(default=0, help_text="From 0 to 1.")
    step = models.CharField(max_length=250, blank=True)
    result = models.JSONField(null=True, blank=True)
    error = models.TextField(blank=True)
    requested_by = models.CharField(max_length=160)
    created_at = models.DateTimeField("uploaded at", default=timezone.now)

    class Meta:
        verbose_name = "file load"

    def __str__(self) -> str:
        return self.file_name

    @property
    def is_busy(self) -> bool:
        return self.state in self.BUSY_STATES
