"""Serving the pages: routes, static files, security headers, the cache and the work queues."""
