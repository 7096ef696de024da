"""A beam's checks to SP 63 and EN 1992."""
