"""The inputs, results and checks that several elements have in common."""
