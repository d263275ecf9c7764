"""Who walks to which shelter. Nothing here imports Django."""
