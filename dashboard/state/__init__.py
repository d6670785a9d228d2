"""What a link holds: the table of fields, and its reader."""
