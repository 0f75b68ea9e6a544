"""How the templates are laid out."""
