"""The totals that a file states, and what they show of the rows that count. Internal."""
