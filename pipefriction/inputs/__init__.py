"""What people write: numbers, units, names and tables, and the errors that refuse them."""
