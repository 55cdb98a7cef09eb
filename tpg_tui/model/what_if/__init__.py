"""One thing varied: the curves, and the ranking of cables."""
