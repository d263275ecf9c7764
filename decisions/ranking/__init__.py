"""Choosing among teams and hospitals: AHP, ELECTRE II and assignment. No Django in here."""
