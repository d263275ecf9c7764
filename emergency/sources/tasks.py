"""What workers and listeners do for sources."""

from datetime import timedelta

from emergency import registry
from emergency.services.work import Job, Queue, register_job
from emergency.sources import health, polling, subscriptions

register_job(Job(health.POLL, polling.poll, Queue.FEEDS, lease=timedelta(minutes=2)))
registry.chores += [polling.poll_due, health.review_health]
registry.listeners.append(subscriptions.listeners)
