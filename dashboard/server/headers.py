"""The content security policy, and the other headers that go with every answer."""

from collections.abc import Iterable
from typing import TypeAlias

Headers: TypeAlias = list[tuple[str, str]]

# A script's own policy is the one that holds when it runs as a worker.
FOR_FILES: Headers = [
    ("Content-Security-Policy", "default-src 'self'"),
    ("X-Content-Type-Options", "nosniff"),
]


def for_pages(script_hashes: Iterable[str], frame_ancestors: tuple[str, ...]) -> Headers:
    policy = {
        "default-src": ["'self'"],
        "script-src": ["'self'", *sorted(set(script_hashes))],
        "style-src": ["'self'", "'unsafe-inline'"],  # Plotly and Dash write their styles into the page
        "img-src": ["'self'", "data:", "blob:"],
        "frame-src": ["'self'", "blob:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'self'", *frame_ancestors],
    }
    headers = dict(FOR_FILES) | {
        "Content-Security-Policy": "; ".join(" ".join([name, *allowed]) for name, allowed in policy.items()),
        "Referrer-Policy": "strict-origin",  # a link may hold a design
        "Permissions-Policy": "camera=(), microphone=(), geolocation=(), payment=(), usb=()",
    }
    if not frame_ancestors:  # it cannot name another site
        headers["X-Frame-Options"] = "SAMEORIGIN"
    return list(headers.items())
