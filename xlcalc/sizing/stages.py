"""Which sizes the solver may change for which checks, how far, and how reluctantly.

The stages follow the load from the piston to the block, so that each has few sizes and few checks.
"""

from typing import NamedTuple

from xlcalc.case import fits
from xlcalc.core import T
from xlcalc.sizing import rod, rotating, shaft

_LIFE = "rolling_big_end.life_limit_h"  # a racing engine's needle cage is renewed long before the usual life


class Freedom(NamedTuple):
    least: float  # over the usual size
    most: float
    cost: float  # of changing it by a given share. A size that makes the whole engine heavier costs most.


# The ranges keep a throw within the fit of its finite elements, and a rod's ends within those that were held against
# theirs.
FREEDOMS = {
    "engine.rod_length_mm": Freedom(1, 1.25, 1),
    "pin.outer_diameter_mm": Freedom(1, 1.6, 2),
    "pin.inner_diameter_mm": Freedom(0.7, 1, 1),
    "pin.small_end_width_mm": Freedom(1, 1.55, 2),
    "rod.height_mm": Freedom(1, 2.2, 0.5),
    "rod.eye_diameter_mm": Freedom(1, 1.15, 2),
    "rod.eye_fillet_mm": Freedom(1, 2, 0.5),
    "rod.cap_wall_mm": Freedom(1, 1.8, 1.5),
    "bolts.thread_mm": Freedom(0.7, 2, 1),
    shaft.CRANKPIN: Freedom(0.9, 1.9, 3),
    shaft.JOURNAL: Freedom(0.8, 1.6, 3),
    shaft.PIN_LENGTH: Freedom(0.6, 1.6, 1.5),
    shaft.JOURNAL_LENGTH: Freedom(0.6, 1.8, 1.5),
    shaft.WEB: Freedom(0.7, 2.2, 1.5),
    "crankshaft.web_width_mm": Freedom(0.8, 1.26, 1),
    shaft.PIN_FILLET: Freedom(0.7, 2.2, 0.7),
    shaft.JOURNAL_FILLET: Freedom(0.7, 2.2, 0.7),
    "crankshaft.interference_um": Freedom(0.6, 1.8, 0.5),
    rotating.RING: Freedom(1, 4, 0.4),
    rotating.FLYWHEEL_WIDTH: Freedom(1, 6, 1),
    "big_end.radial_clearance_um": Freedom(0.7, 1.8, 1),
    "main_bearings.radial_clearance_um": Freedom(0.7, 1.8, 1),
    _LIFE: Freedom(0.1, 1, 4),
}
# The dearer choices, each with the least relief for which it is taken, as a share of the excessive utilisations.
OPTIONS = {rotating.DAMPER: 0.1, "big_end.lining": 0.4, "main_bearings.lining": 0.4}
LAST_RELIEF = 0.005  # once the sizes have done what they can, an option is taken for as little as this


class Stage(NamedTuple):
    title: T
    judged: tuple[str, ...]  # the parts whose checks it must meet
    fits: tuple[T, ...]
    sizes: tuple[str, ...]
    options: tuple[str, ...] = ()


_THROW = shaft.CRANKPIN, shaft.JOURNAL, shaft.PIN_LENGTH, shaft.JOURNAL_LENGTH, shaft.WEB
_OF_THE_SHAFT, _FITS = (
    ("crankshaft", "fatigue", "press_fit", "torsion"),
    (fits.WITHIN_THE_SPACING, fits.BETWEEN_THE_WEBS, fits.ROOM_FOR_BOLTS, rod.THROUGH_THE_BORE),
)
_FILLETS = shaft.PIN_FILLET, shaft.JOURNAL_FILLET

STAGES = (
    Stage(T("Piston pin"), ("pin", "small_end"), (), tuple(key for key in FREEDOMS if key.startswith("pin."))),
    Stage(T("Counterweights"), (), (rotating.UNDER_THE_PISTON, fits.UNDER_THE_PIN), ("engine.rod_length_mm",)),
    Stage(
        T("Connecting rod"),
        ("rod", "bolts"),
        (rod.THROUGH_THE_BORE, fits.HAS_A_SHANK, fits.ROOM_FOR_BOLTS),
        (*(key for key in FREEDOMS if key.startswith(("rod.", "bolts."))), "pin.outer_diameter_mm"),
    ),
    Stage(
        T("Crankshaft"),
        _OF_THE_SHAFT,
        (*_FITS, rotating.EVEN_TURNING),
        (
            *_THROW,
            *_FILLETS,
            "crankshaft.web_width_mm",
            "crankshaft.interference_um",
            rotating.RING,
            rotating.FLYWHEEL_WIDTH,
            "bolts.thread_mm",
        ),
        (rotating.DAMPER,),
    ),
    Stage(
        T("Bearings"),
        (*_OF_THE_SHAFT, "big_end", "main_bearings", "rolling_big_end", "rolling_mains"),
        _FITS,
        (*_THROW, *_FILLETS, "big_end.radial_clearance_um", "main_bearings.radial_clearance_um", _LIFE),
        ("big_end.lining", "main_bearings.lining"),
    ),
)
