"""The report as a web page. Internal. It shows figures, and works out none."""
