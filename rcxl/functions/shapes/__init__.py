"""Reading sections of any shape, with bars round them, along their sides or at coordinates."""
