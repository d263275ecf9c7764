import json
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from emergency.errors import BadInput, Refusal
from emergency.geometry import Position
from routing.network.alternatives import MAX_ALTERNATIVES
from routing.network.profiles import VEHICLES
from routing.network.route import metres
from routing.services.pairs import Pair, parse_position, read_pairs
from routing.services.routes import NoRoute, find_route

Answer = dict[str, Any]


class Command(BaseCommand):
    help = "Find the quickest safe route over today's roads, for one pair of positions or many."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--from", dest="origin", metavar="LAT,LON", help="the start")
        parser.add_argument("--to", dest="destination", metavar="LAT,LON", help="the destination")
        parser.add_argument(
            "--pairs",
            type=Path,
            metavar="CSV",
            help="a table with origin_lat, origin_lon, dest_lat, dest_lon and, if you like, id",
        )
        parser.add_argument(
            "--vehicle", choices=list(VEHICLES), default="standard", help="default: standard"
        )
        parser.add_argument(
            "--contraflow", action="store_true", help="allow driving against one-way streets"
        )
        parser.add_argument(
            "--alternatives",
            type=int,
            choices=range(MAX_ALTERNATIVES + 1),
            default=0,
            help="how many other routes to look for",
        )
        parser.add_argument(
            "--enter-hazard", action="store_true", help="route as if the tsunami level were none"
        )
        parser.add_argument("--json", action="store_true", help="print a line of JSON per pair")

    def run_from_argv(self, argv: list[str]) -> None:
        # argparse takes "-33.9,18.4" for an option, unless it is tied to its own with "=".
        tied: list[str] = []
        for argument in argv:
            if tied[-1:] in (["--from"], ["--to"]) and not argument.startswith("--"):
                tied[-1] += f"={argument}"
            else:
                tied.append(argument)
        super().run_from_argv(tied)

    def handle(self, *args: Any, **options: Any) -> None:
        given = [options[name] is not None for name in ("origin", "destination", "pairs")]
        if given == [True, True, False]:
            self._route_one(options)
        elif given == [False, False, True]:
            self._route_many(read_pairs(options["pairs"]), options)
        else:
            raise BadInput("give --from LAT,LON and --to LAT,LON, or else --pairs CSV")

    def _route_one(self, options: dict[str, Any]) -> None:
        try:
            ends = _position("--from", options["origin"]), _position("--to", options["destination"])
            answer = _answer(ends, options)
        except BadInput as error:
            answer = {"error": str(error)}
        if options["json"]:
            self.stdout.write(json.dumps(answer))
        if "error" in answer:
            raise Refusal(answer["error"])
        if not options["json"]:
            self.stdout.write("\n".join(_directions(answer)))

    def _route_many(self, pairs: list[Pair], options: dict[str, Any]) -> None:
        failures = 0
        for pair in pairs:
            problem = {"error": f"{pair.where}: {pair.problem}"}
            answer = _answer(pair.ends, options) if pair.ends else problem
            failures += "error" in answer
            if options["json"]:
                self.stdout.write(json.dumps({"id": pair.id} | answer))
            else:
                self.stdout.write(f"{pair.id or pair.where}: {_summary(answer)}")
        if failures == len(pairs):
            raise Refusal("no pair has a route")
        if failures:
            self.stderr.write(f"{failures} of {len(pairs)} pairs have no route")


def _position(option: str, text: str) -> Position:
    try:
        return parse_position(text)
    except BadInput as error:
        raise BadInput(f"{option}: {error}") from error


def _answer(ends: tuple[Position, Position], options: dict[str, Any]) -> Answer:
    wishes = {name: options[name] for name in ("contraflow", "alternatives", "enter_hazard")}
    try:
        return find_route(*ends, options["vehicle"], **wishes).as_json()
    except NoRoute as refusal:
        return refusal.as_json()


def _summary(answer: Answer) -> str:
    if "error" in answer:
        return answer["error"]
    minutes, seconds = divmod(round(answer["duration_s"]), 60)
    return f"{metres(answer['distance_m'])}, {minutes} min {seconds} s, {answer['state']}"


def _directions(answer: Answer) -> Iterator[str]:
    yield _summary(answer)
    yield from (f"Warning: {warning}" for warning in answer["warnings"])
    for step in answer["steps"]:
        distance = metres(step["distance_m"]) if step["turn"] != "arrive" else ""
        yield f"{distance:>9}  {step['instruction']}"
    for number, alternative in enumerate(answer["alternatives"], 1):
        yield f"\nAlternative {number}"
        yield from _directions(alternative)
