"""Turning the streets of a file into roads, and back."""
