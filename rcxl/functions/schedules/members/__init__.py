"""Reading a schedule: its layout, and then its rows as members."""
