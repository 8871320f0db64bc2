"""Sources of invariant words, and the bound from above that they give."""
