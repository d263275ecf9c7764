"""Making an installation the demo's own, which never happens to one that holds real data."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.apps import apps
from django.conf import settings
from filelock import FileLock, Timeout

from emergency.demo.city import City
from emergency.errors import Refusal
from emergency.models import Installation, ProtocolLine
from emergency.models.base import Place
from emergency.services.protocol import record, state_change

ACTOR = "demo set-up"
LOADED_EVENT = "demo.loaded"
# Keys and accounts may be made before the demo starts, or while it does.
EVENTS_WITHOUT_DATA = r"^(apikey|user|demo)\."
WAY_OUT = "Set TOCSIN_HOME to an empty folder, or unset it."


@contextmanager
def only_demo_here() -> Iterator[None]:
    lock = FileLock(settings.TOCSIN_HOME / "demo.lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise Refusal(f"a demo is already running in {settings.TOCSIN_HOME}.") from None
    try:
        yield
    finally:
        lock.release()


def set_up(city: City) -> None:
    """Load the city, unless an earlier run did. A run that was cut short is completed."""
    _claim(city)
    if ProtocolLine.objects.filter(event=LOADED_EVENT).exists():
        return
    try:
        city.load(ACTOR)
    except BaseException:
        _release_if_empty()
        raise
    record(ACTOR, LOADED_EVENT, f"set up the exercise city {city.name}")


def _holds_data() -> bool:
    on_the_map = [model for model in apps.get_models() if issubclass(model, Place)]
    changes = ProtocolLine.objects.exclude(event__regex=EVENTS_WITHOUT_DATA)
    return changes.exists() or any(model.objects.exists() for model in on_the_map)


@state_change()
def _claim(city: City) -> None:
    installation = Installation.current()
    if installation.is_exercise and installation.demo_city == city.key:
        return
    if _holds_data():
        raise Refusal(f"{settings.TOCSIN_HOME} holds {_in_words(installation)}. {WAY_OUT}")
    installation.mode, installation.demo_city = Installation.Mode.EXERCISE, city.key
    installation.name, installation.time_zone = city.name, city.time_zone
    installation.tile_attribution = city.credit
    installation.save()
    record(ACTOR, "demo.started", "made this installation an exercise", subject=installation)


def _in_words(installation: Installation) -> str:
    if not installation.is_exercise:
        return "a live installation, which the demo will not touch"
    if installation.demo_city:
        return f"the demo of another city or file ({installation.demo_city})"
    return "an exercise that the demo did not make"


@state_change()
def _release_if_empty() -> None:
    if not _holds_data():
        Installation.objects.all().delete()
        record(ACTOR, "demo.abandoned", "loaded no city, so this is no longer an exercise")
