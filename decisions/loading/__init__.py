"""Rules and their variables as files."""
