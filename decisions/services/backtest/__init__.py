"""Replaying a past period under the rules in force and under a draft. Nothing is stored."""
