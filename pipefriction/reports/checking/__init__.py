"""A check put in words, tables and pictures: once, for the page and for the record."""
