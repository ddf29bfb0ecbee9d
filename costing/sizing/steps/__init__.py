"""Runs a project's sizing steps: gives elements their inputs, and selects parts. Start at `run.py`."""
