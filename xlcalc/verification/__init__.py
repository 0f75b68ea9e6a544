"""Runs each part's analysis at every operating point, and judges its checks. Numbers are in SI."""
