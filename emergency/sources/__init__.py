"""Feeds, inbound webhooks and broker subscriptions that become reports through a mapping."""
