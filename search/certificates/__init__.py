"""What only certificates need: words and a base that the checker can confirm without a theorem."""
