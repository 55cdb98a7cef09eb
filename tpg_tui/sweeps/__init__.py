"""Measured files: Touchstone and the CSV of antenna analysers."""
