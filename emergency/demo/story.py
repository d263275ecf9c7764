"""The drill that plays when the demo opens."""

from datetime import timedelta
from pathlib import Path

from django.utils import timezone

from emergency.drill.playing import running_drill, start_drill
from emergency.drill.scenario import read_scenario
from emergency.errors import Refusal

SCENARIO = Path(__file__).with_name("drill.yaml")
# Who comes back after longer than this has lost the thread.
RESUMED_WITHIN = timedelta(minutes=15)


def play_drill(actor: str) -> str:
    """Go on with a drill that was just interrupted, or begin again in other streets.

    Returns a sentence on what happened. The demo must open even where no drill can play.
    """
    drill = running_drill()
    if drill and drill.has_steps_left and timezone.now() - drill.played_at < RESUMED_WITHIN:
        return f"The drill “{drill}” goes on."
    try:
        return f"The drill “{start_drill(read_scenario(SCENARIO), actor)}” is playing."
    except Refusal as refusal:
        return f"No drill is playing. {refusal}"
