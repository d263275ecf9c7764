"""What the workers do for this app, and what it listens to."""

from emergency import registry
from emergency.services.work import Job, Queue, register_job
from routing.services import cut_off, hazards, rerouting
from routing.services.conditions import ledger, questions

register_job(Job(hazards.SCORE, hazards.score_waiting_reports))
register_job(Job(ledger.ASK, questions.ask_about_roads))
register_job(Job(ledger.REROUTE, rerouting.reroute_teams))
register_job(Job(ledger.FIND_CUT_OFF, cut_off.find_cut_off, Queue.BULK))

registry.report_listeners.append(registry.ReportListener(hazards.SCORE, hazards.is_hazard))
registry.chores += [hazards.review_due, rerouting.release_blocked_teams]
