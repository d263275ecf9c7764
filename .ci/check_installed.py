"""Install Tocsin as a user would, from a wheel and from a git URL, and use its demo."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import httpx

CHECKOUT = Path(__file__).resolve().parents[1]
UV = [sys.executable, "-m", "uv", "--quiet"]
READY_WITHIN_S = 180


def build_wheel(folder: Path) -> str:
    subprocess.run([*UV, "build", "--wheel", "--out-dir", folder, CHECKOUT], check=True)
    return str(next(folder.glob("*.whl")))


def commit_copy(folder: Path) -> str:
    """The git URL of a copy, since uv cannot fetch from the shallow clones that CI often makes."""
    author = ["-c", "user.name=CI", "-c", "user.email=ci@localhost", "-c", "commit.gpgsign=false"]
    git = ["git", *author, f"--git-dir={folder / '.git'}", f"--work-tree={CHECKOUT}"]
    subprocess.run(["git", "init", "--quiet", folder], check=True)
    subprocess.run([*git, "add", "--all"], check=True, cwd=CHECKOUT)
    subprocess.run([*git, "commit", "--quiet", "--message", "Copy"], check=True, cwd=CHECKOUT)
    return f"git+{folder.as_uri()}"


def install(source: str, folder: Path) -> Path:
    """Returns the `tocsin` command of a new virtual environment."""
    venv = folder / "venv"
    subprocess.run([*UV, "venv", "--python", sys.executable, venv], check=True)
    subprocess.run([*UV, "pip", "install", "--python", venv, source], check=True, cwd=folder)
    return venv / "bin/tocsin"


@contextmanager
def running_demo(tocsin: Path, folder: Path) -> Iterator[dict[str, str]]:
    """Yields what the demo prints: its Console, Username and Password."""
    environment = {"PATH": os.environ["PATH"], "TOCSIN_HOME": str(folder / "home")}
    command = [str(tocsin), "demo", "--port", "0"]
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True
    ) as demo:
        try:
            yield read_welcome(demo.stdout)
        finally:
            demo.send_signal(signal.SIGTERM)


def read_welcome(lines: Iterator[str]) -> dict[str, str]:
    printed = {}
    for line in lines:
        printed.update(re.findall(r"(Console|Username|Password): +(\S+)", line))
        if len(printed) == 3:
            return printed
    sys.exit("The demo ended without saying how to sign in.")


def wait_until_ready(client: httpx.Client) -> None:
    deadline = time.monotonic() + READY_WITHIN_S
    while client.get("/healthz").is_error:
        if time.monotonic() > deadline:
            sys.exit(f"The demo was not ready in {READY_WITHIN_S} s.")
        time.sleep(0.2)


def sign_in(client: httpx.Client, name: str, password: str) -> httpx.Response:
    form = client.get("/").raise_for_status()
    fields = {"username": name, "password": password}
    return client.post(form.url, data=fields | {"csrfmiddlewaretoken": client.cookies["csrftoken"]})


def check_pages(client: httpx.Client) -> None:
    for path in ("/", "/admin/", "/api/v1/"):
        page = client.get(path).raise_for_status()
        static_files = set(re.findall(r'"(/static/[^"?]+\.\w+)', page.text))
        if page.url.path != path or not static_files:
            sys.exit(f"{path} led to {page.url.path}, with {len(static_files)} static files.")
        for static_file in static_files:
            client.get(static_file, follow_redirects=False).raise_for_status()
    if not client.get("/api/v1/teams/").raise_for_status().json()["results"]:
        sys.exit("The demo's city has no teams.")


def check(source: str) -> str:
    with tempfile.TemporaryDirectory(prefix="tocsin-installed-") as name:
        folder = Path(name)
        with (
            running_demo(install(source, folder), folder) as printed,
            httpx.Client(
                base_url=printed["Console"],
                follow_redirects=True,
                timeout=READY_WITHIN_S,
                trust_env=False,
            ) as client,
        ):
            wait_until_ready(client)
            sign_in(client, printed["Username"], printed["Password"]).raise_for_status()
            check_pages(client)
    return f"The demo runs from {source}"


def main() -> None:
    with (
        tempfile.TemporaryDirectory(prefix="tocsin-sources-") as name,
        ThreadPoolExecutor() as pool,
    ):
        sources = [build_wheel(Path(name)), commit_copy(Path(name, "repository"))]
        print(*pool.map(check, sources), sep="\n")


if __name__ == "__main__":
    main()
