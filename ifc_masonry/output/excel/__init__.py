"""The workbook, for Excel."""
