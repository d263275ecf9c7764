"""Route search over a street network whose conditions change. Imports no Django."""
