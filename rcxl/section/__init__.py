"""The kernel: geometry, stress integration, equilibrium and limit states, in N and mm."""
