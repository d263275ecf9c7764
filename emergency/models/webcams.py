from django.core.validators import URLValidator
from django.db import models

from emergency.models.base import Loaded, Place

MAX_LINK_LENGTH = 1000

validate_link = URLValidator(["http", "https"], message="Give an http or https address.")


class Webcam(Place, Loaded):
    """A camera that dispatchers can open. Tocsin shows its link, and never fetches it."""

    geometry_types = ("Point",)

    name = models.CharField(max_length=200)
    link = models.CharField(
        max_length=MAX_LINK_LENGTH,
        validators=[validate_link],
        help_text="The page or picture to open. Everyone who can see the console can read this.",
    )

    def __str__(self) -> str:
        return self.name
