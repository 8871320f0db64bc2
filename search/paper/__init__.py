"""The searches on the constants b_ij, and the theorems in closed form."""
