"""Questions that are answered by evaluating a project again with other values. Internal."""
