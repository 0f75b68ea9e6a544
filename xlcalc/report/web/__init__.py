"""The report as one web page that needs no network, and the summary that a notebook shows."""
