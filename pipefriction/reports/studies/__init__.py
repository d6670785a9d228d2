"""A repeated study in words and tables, for its page and for the command."""
