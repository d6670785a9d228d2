"""The results of each page, with the fields that they read. Nothing here loads Dash or Flask."""
