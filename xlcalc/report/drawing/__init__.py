"""The drawing of the user's own crank train, to scale, which the web page moves and the workbook shows at rest."""
