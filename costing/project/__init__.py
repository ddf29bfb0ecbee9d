"""Reads a project file and its workbooks into a validated project. Internal."""
