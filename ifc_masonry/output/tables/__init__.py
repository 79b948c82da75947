"""The results as rows, for JSON, CSV, the workbook and the note."""
