"""The site form and the calculation sheets of a cracked beam's reliability."""
