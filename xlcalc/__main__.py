"""python -m xlcalc"""

from xlcalc.cli import run

if __name__ == "__main__":
    run()
