"""The workbook and the calculation note."""
