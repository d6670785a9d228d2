"""Results in, one figure out. No physics and no callbacks."""
