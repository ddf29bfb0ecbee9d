"""The time and cost of a part's operations. A value here is one number, or one a draw. Internal."""
