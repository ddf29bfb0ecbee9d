"""The formula language of project files and workbook cells. Internal."""
