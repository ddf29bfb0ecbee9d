"""What each command prints for people. Internal."""
