"""Road states: from reports and decisions to conditions, and from conditions to questions."""
