"""Results as a workbook, a terminal listing or JSON."""
