"""One compiled search of words and codes, within a budget. It gives a group, an equivalence or a canonical form.

Importing it loads numba, which takes longer than a theorem does, so the rest of `search` imports it on first use.
"""
