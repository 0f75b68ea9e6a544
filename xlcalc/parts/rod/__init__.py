"""The connecting rod."""
