"""Who can be reached in time, where the gaps are, and which move closes them. No Django."""
