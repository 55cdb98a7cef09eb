"""From a Setup to frozen facts, by way of `calc`. No I/O, and no sentences: `report` has those."""
