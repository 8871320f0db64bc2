"""Finds the light words of a code: all of them, or a few by chance."""
