"""A new count of free beds changes where casualties should go."""

from decisions.services.beds import BEDS_KIND
from decisions.services.suggestions import REPLAN
from emergency.registry import ReportListener
from emergency.services.protocol import state_change
from emergency.services.work import Job, enqueue_once


@state_change()
def _ask_for_new_plans(report_id: int) -> None:
    enqueue_once(REPLAN)


FOLLOW = Job("decisions.follow_beds", _ask_for_new_plans)
LISTENER = ReportListener(FOLLOW.name, lambda report: report.kind_id == BEDS_KIND)
