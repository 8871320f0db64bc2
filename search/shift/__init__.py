"""What a cyclic shift gives, seen or hidden: its normaliser, and the row theorems."""
