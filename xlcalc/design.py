"""An engine and the points at which it runs: frozen, typed, in SI, with its files already read.

An attribute bears the name of its key in a case, less the unit; `case/fields/` says what each means. Temperatures are
in °C. None is an input that was left out, and has no default.
"""

import math
from dataclasses import dataclass
from typing import Any

from xlcalc.bearing.housing import Housing
from xlcalc.bearing.model import FED
from xlcalc.core.text import Text
from xlcalc.cranktrain.cycle import LoadTable
from xlcalc.cranktrain.engine import Engine as RunningEngine
from xlcalc.cranktrain.forces import CrankTrain
from xlcalc.cranktrain.loads import CycleLoads
from xlcalc.cranktrain.pressure import PressureCurve
from xlcalc.cranktrain.shaft import Shaft
from xlcalc.tables.loads import LoadRecord
from xlcalc.tables.trace import Trace

FICHES, MODERN = BASES = ("fiches", "modern")
ENGINE_BEARINGS = ("big_end", "main_bearings", "small_end")  # the plain ones whose loads follow from the engine
BEARINGS = (*ENGINE_BEARINGS, "bearing")
ROLLING = {"rolling_big_end": "big_end", "rolling_mains": "main_bearings"}  # and those whose place each takes
PARTS = ("crankshaft", "fatigue", "torsion", "rod", "bolts", "pin", "balance", "layout", *BEARINGS, *ROLLING)
SLOWEST_SHARE = 0.2  # of engine.rpm: where the sweep of the torsional vibration starts, unless the case says


@dataclass(frozen=True)
class Engine:
    fuel: str | None
    strokes: int
    cylinders: int
    bore: float | None
    stroke: float | None
    rod_length: float | None
    piston: float | None
    rod: float | None
    small_end: float | None
    rod_inertia: float | None
    crankcase: float
    offset: float

    @property
    def is_weighed(self) -> bool:
        return None not in (self.piston, self.rod, self.small_end)

    @property
    def train(self) -> CrankTrain | None:
        """Weightless, unless all its masses are known."""
        if self.stroke is None or self.rod_length is None:
            return None
        if self.piston is None or self.rod is None or self.small_end is None:
            return CrankTrain(self.stroke / 2, self.rod_length, offset=self.offset)
        return CrankTrain(
            self.stroke / 2, self.rod_length, self.piston, self.rod, self.small_end, self.rod_inertia, self.offset
        )


@dataclass(frozen=True)
class Layout:
    shaft: Shaft
    order_known: bool  # if not, the cylinders are in line and fire evenly, which holds for their total torque alone
    counterweight_known: bool  # if not, the shaft has that of [balance], or none


@dataclass(frozen=True)
class Crankshaft:
    journal_diameter: float
    journal_length: float
    crankpin_diameter: float
    crankpin_length: float
    web_width: float
    web_thickness: float
    journal_bore: float
    crankpin_bore: float
    torque_ratio: float | None

    @property
    def throw_length(self) -> float:
        """From the middle of one journal to that of the next, if nothing lies between the webs but the journal."""
        return self.journal_length + 2 * self.web_thickness + self.crankpin_length


@dataclass(frozen=True)
class Fatigue:
    """The keys of [crankshaft] that IACS UR M53 needs besides."""

    crankpin_fillet: float
    journal_fillet: float
    crankpin_recess: float
    journal_recess: float
    oil_hole: float | None
    oil_hole_angle: float | None
    tensile: float | None
    forging: str
    fatigue_strength: float | None
    alternating_torque: float | None
    vibration_torque: float | None  # the worst that [torsion] finds
    alpha_bending: float | None
    alpha_torsion: float | None
    beta_bending: float | None
    beta_radial: float | None
    beta_torsion: float | None
    gamma_bending: float | None
    gamma_torsion: float | None

    @property
    def counts_the_vibration(self) -> bool:
        """Whether the shaft is checked under the torque of [torsion], or under one of the user's that is no less."""
        if self.vibration_torque is None:
            return False
        return self.alternating_torque is None or self.alternating_torque >= self.vibration_torque


@dataclass(frozen=True)
class Torsion:
    throw_inertia: float | None
    flywheel_inertia: float | None
    pulley_inertia: float | None
    throw_stiffness: float | None
    nose_stiffness: float | None
    flange_stiffness: float | None
    shear_modulus: float
    inertias: tuple[float, ...] | None
    stiffnesses: tuple[float, ...] | None
    first_throw: int | None
    loss_factor: float
    cylinder_damping: float
    least: float | None  # speed of the sweep; None: a share of the slowest point's
    full_load: tuple[float, ...]  # rising speeds, or none
    full_load_shares: tuple[float, ...]  # of the cylinder pressure at each of them
    misfire: int | None
    damper: str | None
    ring_inertia: float | None
    ring_stiffness: float | None
    ring_damping: float | None
    wanted_fluctuation: float | None
    stress_limit: float | None


@dataclass(frozen=True)
class Rod:
    shape: str | None
    material: str | None  # if the yield strength is this steel's
    height: float
    width: float | None
    flange: float | None
    web: float | None
    area: float | None
    inertia_swing: float | None
    inertia_across: float | None
    yield_: float
    young: float
    density: float
    safety_factor: float | None  # the user's own; the basis chooses without it
    length_factor_swing: float
    length_factor_across: float
    oscillating_share: float
    admissible: float | None


@dataclass(frozen=True)
class Pin:
    outer_diameter: float
    inner_diameter: float
    pin_length: float
    boss_gap: float
    small_end_width: float
    boss_diameter: float | None
    steel: str | None
    duty: str | None
    bosses: str | None
    ovalisation_rule: str
    diametral_clearance: float | None
    mounting: str
    boss_pressure_limit: float | None
    k_gamma: str
    young: float
    admissible: float | None


@dataclass(frozen=True)
class Balance:
    crank: float | None
    hung: float | None
    added: float | None
    new_piston: float | None
    new_rod: float | None
    new_small_end: float | None
    target_factor: float | None
    definition: str
    radius: float | None
    holes: int
    hole_angle: float
    drill_diameter: float | None
    depth_limit: float | None
    plug_density: float
    density: float
    rods_per_pin: int
    oil: float
    side: str
    residual: float | None
    grade_limit: float | None


@dataclass(frozen=True)
class Bolts:
    thread: float
    pitch: float
    preload: float | None
    stretch: float | None
    bolt_length: float | None
    shank_area: float | None
    tightening: float | None
    nut_factor: float
    bolt_count: int
    cap: float
    crush: float
    load_share: float
    proof: float | None
    amplitude_limit: float | None
    young: float


@dataclass(frozen=True)
class Rolling:
    element: str
    dynamic_rating: float
    static_rating: float | None
    life_limit: float | None


@dataclass(frozen=True)
class Shell:
    """A plain bearing, with its limits."""

    diameter: float
    length: float
    radial_clearance: float
    groove_width: float
    taper: float
    hourglass: float
    misalignment: float
    misalignment_angle: float
    method: str
    cavitation: str | None
    nodes_around: int | None
    nodes_along: int | None
    groove_middle: float | None
    groove_span: float
    hole_diameter: float | None
    hole_angle: float | None
    metal_cooling: float | None
    compliance: Housing | None
    housing: str | None
    housing_diameter: float | None
    housing_width: float | None
    shank_width: float | None
    housing_young: float
    is_main: bool
    held_at: float  # the angle from +x of the shank or the block
    surfaces: str
    asperity_factor: float
    contact_modulus: float
    boundary_friction: float
    piezoviscosity: float | None  # this and the next stand for the oil's
    hths: float | None
    asperity_limit: float | None
    film_limit: float | None
    journal_roughness: float | None
    shell_roughness: float | None
    specific_load_limit: float | None
    peak_pressure_limit: float | None
    temperature_limit: float | None
    lining: str | None

    @property
    def has_partial_groove(self) -> bool:
        return self.groove_span < 2 * math.pi - 1e-9

    @property
    def beyond_the_quick_film(self) -> list[str]:
        """The keys that the quick film cannot model."""
        asked = {
            "groove_span_deg": self.has_partial_groove,
            "compliance": self.compliance,
            "housing_diameter_mm": self.housing_diameter,
            "surfaces = rough": self.surfaces == "rough",
            "piezoviscosity_per_gpa": self.piezoviscosity,
            "hths_mpas": self.hths,
        }
        return [key for key, is_asked in asked.items() if is_asked]

    @property
    def is_fed(self) -> bool:
        return self.cavitation == FED or bool(self.beyond_the_quick_film)


@dataclass(frozen=True)
class Oil:
    grade: str | None
    viscosity: float | None
    viscosity_40c: float | None
    viscosity_100c: float | None
    temperature: float | None
    supply: float | None
    thermoviscosity: float | None
    supply_gauge: float | None
    oil_density: float
    specific_heat: float
    heat_share: float | None
    piezoviscosity: float | None
    hths: float | None
    thinning_floor: float


@dataclass(frozen=True, eq=False)
class OperatingPoint:
    name: Text
    speed: float | None  # rad/s
    peak: float | None  # absolute cylinder pressure
    curve: PressureCurve | None
    oil: Oil
    traces: tuple[Trace, ...] = ()  # what the curve was made from; none if it is modelled
    record: LoadRecord | None = None  # a lone bearing's loads, as they were read
    bearing_loads: LoadTable | None = None  # and at this speed
    overrun: bool = False
    is_of_a_trace: bool = False  # it is there only because a trace is given for its speed
    bmep: float | None = None  # of the output that the case states
    losses: float = 0.0  # friction and pumping, as a mean pressure
    combustion_start: float | None = None  # of a modelled curve
    is_fitted: bool = False  # the peak or the start of combustion was chosen to make that output


@dataclass(frozen=True)
class Design:
    basis: str
    parts: tuple[str, ...]  # which of PARTS the case describes
    engine: Engine  # as it runs, with any new parts of [balance]
    as_weighed: Engine  # with the masses of [engine], from which the balance starts
    layout: Layout
    crankshaft: Crankshaft | None = None
    rod: Rod | None = None
    pin: Pin | None = None
    balance: Balance | None = None
    big_end: Shell | None = None
    main_bearings: tuple[Shell, ...] = ()
    small_end: Shell | None = None
    bearing: Shell | None = None
    fatigue: Fatigue | None = None
    torsion: Torsion | None = None
    bolts: Bolts | None = None
    rolling_big_end: Rolling | None = None
    rolling_mains: Rolling | None = None

    def bearing_of(self, section: str, part: str) -> Any:
        """The Shell or the Rolling of a part."""
        return (
            self.main_bearings[int(part.removeprefix("main_")) - 1]
            if section == "main_bearings"
            else getattr(self, section)
        )

    def has_inertia(self, point: OperatingPoint) -> bool:
        """Whether the moving parts' forces are known at this point."""
        return self.engine.is_weighed and None not in (point.speed, self.engine.stroke, self.engine.rod_length)

    def loads(self, point: OperatingPoint) -> CycleLoads | None:
        """None without a bore and a linkage. Without a curve they are of inertia alone; without a speed, of gas."""
        engine, train = self.engine, self.engine.train
        if train is None or engine.bore is None:
            return None
        running = RunningEngine(train, self.layout.shaft, point.speed or 0.0)
        curve = point.curve or PressureCurve.flat(engine.crankcase, engine.strokes)
        return CycleLoads(running, curve, engine.bore, engine.crankcase)
