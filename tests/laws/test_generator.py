"""The random engines cover the product."""

import re

import pytest
from random_engines import random_engine
from trials import checked, entries

from xlcalc.case.sections import KEYS


def test_every_declared_key_is_drawn(folder):
    """If one is missing, add it to random_engines.py."""
    drawn = {re.sub(r"\.\d+\.", ".", key) for seed in range(20000) for key in entries(random_engine(seed, folder)[0])}
    assert set(KEYS) - drawn == set()


def test_a_seed_draws_the_same_engine_again(folder):
    assert random_engine(5, folder)[0] == random_engine(5, folder)[0] != random_engine(6, folder)[0]


@pytest.mark.slow
def test_most_engines_are_accepted_and_some_pass_and_some_fail(folder):
    results = [checked(random_engine(f"{seed}.0", folder)[0]) for seed in range(30)]
    verdicts = [result.verdict for result in results if result]
    assert len(verdicts) > 24 and min(verdicts.count("pass"), verdicts.count("fail")) >= 3
