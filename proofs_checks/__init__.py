"""What the paper asserts, and the means to check it."""
