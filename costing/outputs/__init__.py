"""Shows results: on a terminal, as JSON, as a page and as a workbook. Internal."""
