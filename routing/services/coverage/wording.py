"""Gaps and shortages, as a dispatcher reads them."""

from emergency.geometry import Position
from emergency.models import Zone
from routing.network.route import listed
from routing.services.coverage.assessing import Assessment, Lack
from routing.services.routes import street_name


def problem(found: Assessment, lack: Lack) -> str:
    team = _team(found)
    if shortage := lack.shortage:
        within = f"within {found.row.event_minutes:g} min of {shortage.event.name}"
        if not shortage.free:
            return f"No free {team} {within}, {shortage.missing} missing"
        return f"{shortage.missing} more free {team} wanted {within}, besides {shortage.free}"
    around = f" around {place}" if (place := _place(lack.centre)) else ""
    return f"No free {team} within {found.minutes:g} min of {_amount(found, lack.amount)}{around}"


def remedy(found: Assessment, lack: Lack) -> str:
    sentences = [f"Moving up already: {listed(lack.coming)}."] if lack.coming else []
    if move := lack.move_up:
        gain = "be near enough" if lack.shortage else f"reach {_amount(found, move['gained'])}"
        loss = _amount(found, move["uncovered"]) if move["uncovered"] else "nothing"
        there = f"From {move['place_name']}, {move['team_name']}"
        sentences.append(f"{there} would {gain} and leave {loss} uncovered.")
    elif not any(team.is_free for team in found.survey.fleet):
        sentences.append("None is free to move up.")
    elif not lack.coming:
        sentences.append("No move-up would help.")
    if not (found.counts_people or lack.shortage):
        sentences.append("No population is known, so street length stands in for it.")
    return " ".join(sentences)


def _team(found: Assessment) -> str:
    """The type's name inside a sentence, where "ALS unit" keeps its capitals."""
    name = found.row.team_type.name
    return name[0].lower() + name[1:] if name[1:2].islower() else name


def _amount(found: Assessment, amount: float) -> str:
    return f"{amount:,.0f} people" if found.counts_people else f"{amount:,g} km of streets"


def _place(centre: Position) -> str:
    districts = Zone.objects.touching(centre.surroundings(0)).filter(kind=Zone.Kind.DISTRICT)
    around = [(z.shape.area, z.name) for z in districts if z.shape.intersects(centre.point)]
    return min(around)[1] if around else street_name(centre)
