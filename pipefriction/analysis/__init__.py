"""Comparing equations: grids, accuracy, cost and selection."""
