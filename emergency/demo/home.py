"""Which city a demo is of, and where it lives. This runs before Django has its settings."""

import hashlib
import os
import re
import sys
from argparse import ArgumentParser
from pathlib import Path

from emergency.errors import BadInput

DEMO_HOMES = Path("~/.tocsin-demo")
# In a shell that is set up for a real installation, these would lead the demo into it.
OTHER_INSTALLATIONS_SETTINGS = ("DATABASE_URL", "CELERY_BROKER_URL", "TOCSIN_URL")


def city_name(osm: Path) -> str:
    """`campo-grande-latest.osm.pbf` is Campo Grande."""
    words = re.findall(r"[^\W_]+", osm.name.partition(".")[0].removesuffix("-latest"))
    return " ".join(word[0].upper() + word[1:] for word in words)[:60] or "City"


def city_key(osm: Path | None) -> str:
    """Tells one city from another, also when their files have the same name."""
    if osm is None:
        return "cadiz"
    try:
        with osm.expanduser().open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise BadInput(f"cannot read {osm}: {error.strerror}") from error
    return f"{city_name(osm).lower().replace(' ', '-')}-{digest[:8]}"


def choose_home(arguments: list[str]) -> None:
    """Unless TOCSIN_HOME names a folder, give the city one of its own."""
    if os.environ.get("TOCSIN_HOME"):
        return
    parser = ArgumentParser(prog="tocsin demo", add_help=False)
    parser.add_argument("--osm", type=Path)
    osm = parser.parse_known_args(arguments)[0].osm
    try:
        os.environ["TOCSIN_HOME"] = str(DEMO_HOMES / city_key(osm))
    except BadInput as error:
        sys.exit(f"tocsin: {error}")
    for name in OTHER_INSTALLATIONS_SETTINGS:
        os.environ.pop(name, None)
