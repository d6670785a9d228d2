"""The set-ups of the published studies."""

__all__: list[str] = []
