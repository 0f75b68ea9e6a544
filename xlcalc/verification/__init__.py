"""A case in; checks, figures and tables out."""
