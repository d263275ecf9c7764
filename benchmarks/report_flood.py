"""Reports at a steady rate into `tocsin serve`, and the time until each one's card is stored.

python -m benchmarks.report_flood [--rate 100] [--seconds 60] [--per-request 1] [--separate-worker]
"""

import argparse
import http.client
import json
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from benchmarks.busy_city import BusyCity
from benchmarks.harness import print_table, scratch_home, start_django
from tests.served import Served, wait_for

RULES = 250
STORED_REPORTS = 100_000
CONNECTIONS = 8


class Sender:
    """Sends on a timetable, so that a slow answer counts as delay and not as a lower rate."""

    def __init__(self, port: int, key: str) -> None:
        self._port, self._local = port, threading.local()
        self._headers = {"Authorization": f"Bearer {key}", "Content-Type": "application/json"}
        self.due_at: dict[int, float] = {}
        self.answer_s: list[float] = []

    def request(self, method: str, path: str, body: Any = None) -> Any:
        if not hasattr(self._local, "connection"):
            self._local.connection = http.client.HTTPConnection("127.0.0.1", self._port)
        self._local.connection.request(method, path, body and json.dumps(body), self._headers)
        answer = self._local.connection.getresponse()
        assert answer.status < 300, answer.read()
        return json.loads(answer.read())

    def _send(self, due_at: float, reports: list[dict[str, Any]]) -> None:
        time.sleep(max(due_at - time.time(), 0))
        for stored in self.request("POST", "/api/v1/reports/", reports):
            self.due_at.setdefault(stored["id"], due_at)
        self.answer_s.append(time.time() - due_at)

    def play(self, requests: list[list[dict[str, Any]]], seconds: float) -> None:
        start = time.time() + 0.5
        times = start + np.arange(len(requests)) * seconds / len(requests)
        with ThreadPoolExecutor(CONNECTIONS) as pool:
            list(pool.map(self._send, times, requests))


class Watcher(threading.Thread):
    """Notes when another process first sees each report on a card."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.seen_at: dict[int, float] = {}

    def run(self) -> None:
        from decisions.models import Suggestion

        links, last = Suggestion.reports.through.objects.order_by("pk"), 0
        while True:
            for link, report in links.filter(pk__gt=last).values_list("pk", "report_id"):
                self.seen_at.setdefault(report, time.time())
                last = link
            time.sleep(0.025)


def first_card_delays_s(sender: Sender, watcher: Watcher) -> list[float]:
    """For the calls, each of which wants a card at once. A reading may matter only later."""
    from emergency.models import Report

    calls = Report.objects.filter(pk__gte=min(sender.due_at), incident__isnull=False)
    ids = set(calls.values_list("pk", flat=True)) & watcher.seen_at.keys()
    return [watcher.seen_at[pk] - sender.due_at[pk] for pk in ids]


def in_ms(seconds: list[float]) -> list[str]:
    return [f"{1000 * value:,.0f}" for value in np.percentile(seconds, [50, 95, 100])]


def measure(tocsin: Served, city: BusyCity, options: argparse.Namespace) -> None:
    from decisions.models import Suggestion
    from emergency.models import Incident, Work

    sender = Sender(tocsin.port, tocsin.run("apikey", "load", "--role", "admin").split()[-1])
    wait_for(lambda: not Work.objects.exists(), "the first survey of the city", 300)
    bare_s = []
    for _ in range(100):
        start = time.time()
        sender.request("GET", "/healthz")
        bare_s.append(time.time() - start)
    count = options.rate * options.seconds // options.per_request
    requests = [[city.new_report() for _ in range(options.per_request)] for _ in range(count)]
    watcher = Watcher()
    watcher.start()
    sender.play(requests, options.seconds)
    wait_for(lambda: not Work.objects.filter(job="decisions.evaluate"), "the worker", 300)
    time.sleep(0.1)
    delays_s = first_card_delays_s(sender, watcher)
    print_table(
        ["ms", "median", "p95", "slowest"],
        [
            ["a bare request, idle", *in_ms(bare_s)],
            ["report stored", *in_ms(sender.answer_s)],
            ["card stored", *in_ms(delays_s)],
        ],
    )
    print(
        f"{len(sender.due_at):,} reports, {len(delays_s):,} of them calls with a card; "
        f"{Incident.objects.count():,} incidents; {Suggestion.objects.count():,} suggestions"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rate", type=int, default=100)
    parser.add_argument("--seconds", type=int, default=60)
    parser.add_argument("--per-request", type=int, default=1)
    parser.add_argument("--separate-worker", action="store_true")
    options = parser.parse_args()
    with scratch_home() as home, Served(home, TOCSIN_HOME=str(home)) as tocsin:
        start_django()
        city = BusyCity(STORED_REPORTS)
        city.grow_rule_book(RULES)
        if options.separate_worker:
            tocsin.spawn("worker")
        tocsin.start("serve", *["--no-worker"] * options.separate_worker)
        measure(tocsin, city, options)


if __name__ == "__main__":
    main()
