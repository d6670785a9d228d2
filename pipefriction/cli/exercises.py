def exercises() -> None:
    raise NotImplementedError
