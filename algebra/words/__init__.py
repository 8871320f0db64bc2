"""Codewords of low weight as sums of few rows, listed or drawn by chance. Searches and decoders share them."""
