"""Bring every generated file up to date: python -m tools.generate [--all]

It writes the French catalogue, the reference pages, and those workbooks whose content has changed. The workbooks need
LibreOffice.
"""

import argparse
import importlib

# Each is imported only when its turn comes, since a later one reads what an earlier one writes.
_USUAL = ("build_catalogue", "build_docs", "build_templates")
_SLOW = ("build_maps", "draw_sketches", "draw_figures")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument(
        "--all",
        action="store_true",
        help="first solve the mobility maps and draw the pictures, which takes minutes and needs the sketches extra",
    )
    for name in (*_SLOW, *_USUAL) if parser.parse_args().all else _USUAL:
        importlib.import_module(f"tools.{name}").main()


if __name__ == "__main__":
    main()
