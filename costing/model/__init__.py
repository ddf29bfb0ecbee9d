"""Evaluates a project: sizing, then the estimate, then the business case. Internal."""
