"""The Dash application: its shell, the state in the link, and the pages."""
