"""Reading tables of forces: the layout of each, its rows, and the combinations chosen from them."""
