"""What is there: the feed, and the antennas that fit what is known."""
