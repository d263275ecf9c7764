"""The folder that holds all of an installation's state."""

import os
import secrets
from pathlib import Path

from filelock import FileLock

DEFAULT_HOME = Path("~/.tocsin")


def prepare_home() -> Path:
    home = Path(os.environ.get("TOCSIN_HOME") or DEFAULT_HOME).expanduser().resolve()
    home.mkdir(mode=0o700, parents=True, exist_ok=True)
    return home


def secret_key(home: Path) -> str:
    """The key that signs sessions, made on first use and readable by its owner alone."""
    path = home / "secret-key"
    with FileLock(home / "secret-key.lock"):
        if not path.exists() or not path.read_text().strip():
            path.touch(mode=0o600)
            path.write_text(secrets.token_urlsafe(50))
        return path.read_text().strip()
