"""What the workers do for this app, and what it listens to."""

from emergency import registry
from emergency.services.work import Job, register_job
from routing.services import hazards

register_job(Job(hazards.SCORE, hazards.score_waiting_reports))

registry.report_listeners.append(registry.ReportListener(hazards.SCORE, hazards.is_hazard))
