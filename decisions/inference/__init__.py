"""From reports to the rules that fire. Free of Django, so that a backtest runs the same code."""
