"""What only the census of bases needs."""
