"""Drills: a scenario of timed reports, and crews that drive by themselves. Exercises only."""
