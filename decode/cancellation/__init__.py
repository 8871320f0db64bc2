"""Successive cancellation, for Reed-Muller and polar codes."""
