"""What each input needs in order to count. A key whose need is not met is named in a warning, with the reason."""
