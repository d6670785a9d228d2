"""An exercise sheet put in words: on the page, on paper and for Moodle."""
