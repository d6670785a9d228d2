"""The set-ups of the published studies."""
