"""The press fit of a built-up crank's pin in its webs."""
