"""Templates, calculation sheets and schedules."""
