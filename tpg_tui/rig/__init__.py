"""Readings from a transceiver, through Hamlib's rigctld. Strictly read-only."""
