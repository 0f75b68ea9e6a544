"""LibreOffice Calc, through a script in the profile and a pipe."""
