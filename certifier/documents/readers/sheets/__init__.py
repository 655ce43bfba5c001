"""The files of spreadsheets."""
