"""Where the host has put the dashboard, and who may frame it."""

import os
import re
from dataclasses import dataclass

from pipefriction.inputs.errors import InputError, excerpt

PREFIX = "PIPEFRICTION_PREFIX"
FRAME_ANCESTORS = "PIPEFRICTION_FRAME_ANCESTORS"

_SEGMENT = re.compile(r"[A-Za-z0-9_~-][A-Za-z0-9_.~-]*")
_ORIGIN = re.compile(r"\*|https?://(\*\.)?[A-Za-z0-9.-]+(:(\d+|\*))?")


@dataclass(frozen=True)
class Hosting:
    prefix: str = "/"
    frame_ancestors: tuple[str, ...] = ()


def read_hosting() -> Hosting:
    segments = [each for each in os.environ.get(PREFIX, "").strip().split("/") if each]
    if not all(map(_SEGMENT.fullmatch, segments)):
        message = f"{PREFIX} is a path such as /tools/friction/, not {excerpt(os.environ[PREFIX])}."
        raise InputError(message, "prefix")
    origins = [
        each.removesuffix("/") for each in os.environ.get(FRAME_ANCESTORS, "").replace(",", " ").split()
    ]
    for origin in origins:
        if not _ORIGIN.fullmatch(origin):
            message = (
                f"{FRAME_ANCESTORS} lists sites such as https://moodle.example.edu, not {excerpt(origin)}."
            )
            raise InputError(message, "frame_ancestors")
    return Hosting("/".join(["", *segments, ""]), tuple(origins))
