"""The one fuzzy engine: variables, conditions written as text, and Mamdani inference."""
