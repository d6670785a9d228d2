"""The parts that pages are made of: words, theme, controls, tables and figures."""
