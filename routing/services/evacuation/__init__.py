"""Asking for evacuation plans, making them, and knowing when they are out of date."""
