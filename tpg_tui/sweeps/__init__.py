"""Measured files: Touchstone, and what antenna analysers and simulators write."""
