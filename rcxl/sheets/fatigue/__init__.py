"""The template and the calculation sheets of shear fatigue."""
