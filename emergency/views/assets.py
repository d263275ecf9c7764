"""The console's scripts and style sheets, found by where they lie under static/console/."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from django.apps import apps
from django.contrib.staticfiles import finders

SHARED_FOLDERS = ("core", "live", "map")


@dataclass(frozen=True)
class Assets:
    sheets: list[str]
    #: All are named in the page, so that the browser need not find them one import at a time.
    modules: list[str]
    entry_points: list[str]


@cache
def console_assets() -> Assets:
    """An installed app joins the console by having static/console/APP/index.js."""
    entry_points = {app.label: f"console/{app.label}/index.js" for app in apps.get_app_configs()}
    labels = [label for label, path in entry_points.items() if finders.find(path)]
    folders = [*SHARED_FOLDERS, *labels]
    return Assets(
        sheets=[name for folder in folders for name in _files(folder, "*.css")],
        modules=[name for folder in folders for name in _files(folder, "*.js")],
        entry_points=[entry_points[label] for label in labels],
    )


def _files(folder: str, pattern: str) -> list[str]:
    root = Path(str(finders.find(f"console/{folder}")))
    names = (path.relative_to(root).as_posix() for path in root.rglob(pattern))
    return [f"console/{folder}/{name}" for name in sorted(names)]
