"""What the text of a cell says: a number, a date, a currency or a header. Internal."""
