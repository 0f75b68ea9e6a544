"""Lay out the templates. Those that call the add-in are also built on the user's computer, by xlcalc convert."""
