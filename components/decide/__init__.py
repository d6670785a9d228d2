"""What the Decide page is made of."""
