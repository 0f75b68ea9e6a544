"""Excel and LibreOffice: cell functions, buttons, and setting them up."""
