from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import models


class Role(models.TextChoices):
    VIEWER = "viewer", "Viewer: sees everything, changes nothing"
    SOURCE = "source", "Source: may only send reports"
    DISPATCHER = "dispatcher", "Dispatcher: reports, decides and sends teams"
    ADMIN = "admin", "Admin: also edits the city, the rules and the accounts"


READERS = frozenset({Role.VIEWER, Role.DISPATCHER, Role.ADMIN})
REPORTERS = frozenset({Role.SOURCE, Role.DISPATCHER, Role.ADMIN})
DISPATCHERS = frozenset({Role.DISPATCHER, Role.ADMIN})
ADMINS = frozenset({Role.ADMIN})


class User(AbstractUser):
    """A person. The role alone decides what they may do."""

    role = models.CharField(max_length=12, choices=Role, default=Role.VIEWER)

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self._state.adding and self.is_superuser:
            self.role = Role.ADMIN  # made by `createsuperuser`, which knows no roles
        self.is_staff = self.is_superuser = self.role == Role.ADMIN
        super().save(*args, **kwargs)

    @property
    def actor(self) -> str:
        """How the protocol names this person."""
        return self.get_username()


class ApiKey(models.Model):
    """Another system's access. Only a hash of the key is kept."""

    name = models.CharField(max_length=100, help_text="The system that will use the key.")
    role = models.CharField(max_length=12, choices=Role)
    prefix = models.CharField("begins with", max_length=16, editable=False)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    revoked_at = models.DateTimeField(null=True, editable=False)

    # A key stands in for `request.user` in the API.
    is_authenticated = True

    class Meta:
        verbose_name = "API key"

    def __str__(self) -> str:
        return f"{self.name} ({self.prefix}…)"

    @property
    def actor(self) -> str:
        return f"key:{self.name}"
