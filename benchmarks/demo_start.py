"""How soon the demo is ready and shows a card, and its memory, beside bare Django.

python -m benchmarks.demo_start [--osm FILE]

Targets: ready in 20 s the first time and 10 s after, a card 15 s later, under 500 MB.
"""

import argparse
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import httpx
import psutil

from benchmarks.harness import print_table, scratch_home

TOCSIN = [sys.executable, str(Path(__file__).parents[1] / "manage.py")]
BARE_DJANGO = """
import sys, uvicorn
from django.conf import settings
from django.core.asgi import get_asgi_application
from django.http import HttpResponse
from django.urls import path

settings.configure(ROOT_URLCONF="__main__", SECRET_KEY="unused", ALLOWED_HOSTS=["127.0.0.1"])
urlpatterns = [path("healthz", lambda request: HttpResponse())]
uvicorn.run(get_asgi_application(), port=int(sys.argv[-1]), log_level="error")
"""
GIVE_UP_S = 300
SETTLE_S = 5


class Server:
    def __init__(self, process: psutil.Popen, client: httpx.Client) -> None:
        self.process, self.client = process, client
        self._started = time.monotonic()

    def seconds_until(self, is_true: Callable[[], object]) -> float:
        while self.process.poll() is None and time.monotonic() - self._started < GIVE_UP_S:
            try:
                if is_true():
                    return time.monotonic() - self._started
            except httpx.ConnectError:
                pass
            time.sleep(0.1)
        sys.exit("The server ended, or never got there.")

    def ready(self) -> tuple[float, float]:
        """Seconds on the clock and of CPU until /healthz is 200."""
        ready_s = self.seconds_until(lambda: self.client.get("/healthz").is_success)
        return ready_s, sum(self.process.cpu_times()[:4])

    def has_card(self) -> bool:
        return bool(self.client.get("/api/v1/suggestions/?state=open").json()["results"])

    def end(self) -> float:
        """Returns its peak memory in MB."""
        time.sleep(SETTLE_S)
        self.process.send_signal(signal.SIGTERM)
        peak = os.wait4(self.process.pid, 0)[2].ru_maxrss
        return peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6


@contextmanager
def running(command: list[str]) -> Iterator[Server]:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    process = psutil.Popen([*command, "--port", str(port)], stdout=subprocess.DEVNULL)
    url = f"http://127.0.0.1:{port}"
    try:
        with httpx.Client(base_url=url, timeout=GIVE_UP_S, trust_env=False) as client:
            yield Server(process, client)
    finally:
        if process.is_running():
            process.kill()


def new_key() -> str:
    command = [*TOCSIN, "apikey", "benchmark", "--role", "viewer"]
    return subprocess.check_output(command, text=True).split()[-1]


def measure(demo: list[str]) -> Iterator[tuple[str, float, float, float, str]]:
    with running([sys.executable, "-c", BARE_DJANGO]) as server:
        yield "bare Django", *server.ready(), server.end(), ""
    with scratch_home():
        for name in ("demo, first start", "demo, second start"):
            with running(demo) as server:
                yield name, *server.ready(), server.end(), ""
    with scratch_home():
        key = new_key()
        with running(demo) as server:
            server.client.headers["Authorization"] = f"Bearer {key}"
            ready_s, cpu_s = server.ready()
            card_s = server.seconds_until(server.has_card) - ready_s
            yield "demo, first start after `apikey`", ready_s, cpu_s, server.end(), f"{card_s:.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--osm", help="a real city instead of the made-up Cádiz")
    osm = parser.parse_args().osm
    runs = list(measure([*TOCSIN, "demo", *(["--osm", osm] if osm else [])]))
    bare_cpu_s = runs[0][2]
    print_table(
        ["", "ready (s)", "CPU (s)", "CPU ÷ bare Django", "peak (MB)", "then a card (s)"],
        [
            [name, f"{ready_s:.1f}", f"{cpu_s:.1f}", f"{cpu_s / bare_cpu_s:.1f}", f"{mb:.0f}", card]
            for name, ready_s, cpu_s, mb, card in runs
        ],
    )


if __name__ == "__main__":
    main()
