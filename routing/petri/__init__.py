"""The coloured Petri net of Díaz et al., over a network of zones. No Django."""
