"""The parts of a feed: their kinds, their words and their order."""
