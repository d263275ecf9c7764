import json
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import shapely
from django.core.management import BaseCommand
from shapely.geometry.base import BaseGeometry

from emergency.errors import BadInput
from emergency.management.actor import command_actor
from emergency.models import Zone
from emergency.reading.files import read_file
from emergency.reading.options import ReadOptions
from routing.api.evacuation import EvacuationPlanSerializer
from routing.evacuation.groups import OUTCOME_WORDS
from routing.models import EvacuationPlan
from routing.services.evacuation.plans import Question, as_geojson, ask_for_plan, work_out


class Command(BaseCommand):
    help = "Assign the people of an area to shelters, and say who cannot arrive before the wave."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("--wave-min", type=int, required=True, metavar="N", help="minutes to the wave")
        add("--delay-min", type=int, default=0, metavar="N", help="minutes before people leave")
        area = parser.add_mutually_exclusive_group()
        area.add_argument("--zone", help="a zone's name or id; default: all inundation zones")
        area.add_argument("--area", type=Path, metavar="FILE", help="polygons, in any GIS format")
        add("--who", choices=EvacuationPlan.Who.values, default="residents", help="who is counted")
        add("--people", type=int, metavar="N", help="this many, instead of the zones' counts")
        add("--assumed-capacity", type=int, metavar="N", help="for each shelter that has none")
        output = parser.add_mutually_exclusive_group()
        output.add_argument("--json", action="store_true", help="print the plan as the API does")
        output.add_argument("--geojson", action="store_true", help="print its streets and routes")

    def handle(self, *args: Any, **options: Any) -> None:
        numbers = ("wave_min", "delay_min", "people", "assumed_capacity")
        question = Question(
            zone=options["zone"] and _zone_called(options["zone"]),
            geometry=options["area"] and _area_in(options["area"]),
            who=options["who"],
            **{name: options[name] for name in numbers},
        )
        plan = ask_for_plan(question, command_actor(), for_worker=False)
        work_out(plan.pk)
        plan.refresh_from_db()
        if plan.error:
            raise BadInput(plan.error)
        if options["geojson"]:
            self.stdout.write(json.dumps(as_geojson(plan)))
        elif options["json"]:
            self.stdout.write(json.dumps(EvacuationPlanSerializer(plan).data))
        else:
            self.stdout.write("\n".join(_lines(plan, plan.summary or {})))


def _zone_called(name: str) -> Zone:
    zones = list(Zone.objects.filter(name__iexact=name))
    if not zones and name.isdecimal():
        zones = list(Zone.objects.filter(pk=int(name)))
    if len(zones) > 1:
        ids = ", ".join(str(zone.pk) for zone in zones)
        raise BadInput(f"several zones are called “{name}”; give one of their ids: {ids}")
    if not zones:
        raise BadInput(f"no zone is called “{name}”; `tocsin export zones` lists them")
    return zones[0]


def _area_in(path: Path) -> BaseGeometry:
    try:
        shapes = [record.shape for record in read_file(path, ReadOptions()).records]
    except BadInput as error:
        raise BadInput(f"{path.name}: {error}") from error
    polygons = [each for each in shapes if each and each.geom_type in Zone.geometry_types]
    if not polygons:
        raise BadInput(f"{path.name}: it holds no polygon")
    return shapely.union_all(shapely.make_valid(polygons, method="structure"))


def _lines(plan: EvacuationPlan, summary: dict[str, Any]) -> Iterator[str]:
    yield f"Plan #{plan.pk}, {plan.area_name}: {summary['people']:,} people"
    for outcome, words in OUTCOME_WORDS.items():
        yield f"{summary[outcome]:>9,}  {words.lower()}"
    for shelter in summary["shelters"]:
        if shelter["people"]:
            late = f", {shelter['late']:,} of them late" if shelter["late"] else ""
            yield f"{shelter['name']}: {shelter['people']:,} of {shelter['capacity']:,}{late}"
    yield from (f"Left out: {each['name']} ({each['why']})" for each in summary["left_out"])
    yield from summary["warnings"]
