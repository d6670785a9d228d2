"""A repeated study put in words, tables and figures: `supplement` has the parts, and each paper a module."""
