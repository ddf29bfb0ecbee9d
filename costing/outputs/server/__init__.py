"""The report as a page that follows its files, on this computer alone. Internal."""
