"""Inputs of the crankshaft's fatigue, its bending on the mains, and its torsional vibration."""

# fmt: off
from xlcalc.core.field import TINY, Field, choice
from xlcalc.core.text import Text as T
from xlcalc.parts.fatigue.formulas import FORGINGS

_OWN_FACTOR = T("Your own stress concentration factor, in place of that of IACS UR M53.")
_FACTORS = {"alpha_bending": "α_B", "alpha_torsion": "α_T", "beta_bending": "β_B", "beta_radial": "β_Q",
            "beta_torsion": "β_T", "gamma_bending": "γ_B", "gamma_torsion": "γ_T"}

FATIGUE = (
    Field("crankpin_fillet_mm", T("Crankpin's fillet"),
          T("Its radius. With the journal's, it turns the fatigue check on."), 0.1, 500, symbol="R_H"),
    Field("journal_fillet_mm", T("Journal's fillet"), T("Its radius."), 0.1, 500, symbol="R_G"),
    Field("oil_hole_mm", T("Oil hole"), T("Diameter of a radial hole in the crankpin."), 0.5, 500, symbol="D_O"),
    Field("oil_hole_angle_deg", T("Oil hole's angle"),
          T("ψ, from the driving direction towards the shaft's axis. If left out: the worst."), -360, 360),
    Field("tensile_mpa", T("Tensile strength"), T("The least that the steel's specification allows."), 300, 1600,
          symbol="σ_B"),
    choice("forging", T("Making"), T("drop-forged, free-form forged, or cast steel with rolled fillets."),
           tuple(FORGINGS), "free"),
    Field("fatigue_strength_mpa", T("Tested fatigue strength"),
          T("Of rolled or hardened fillets, in place of the rule's."), 20, 2000, symbol="σ_D"),
    Field("alternating_torque_nm", T("Alternating torque"), T("Half its range, in place of the calculated one."), 0,
          1e9),
    Field("crankpin_recess_mm", T("Crankpin fillet's recess"), T("How far it is undercut into the web."), 0, 500, 0.0,
          symbol="T_H"),
    Field("journal_recess_mm", T("Journal fillet's recess"), T("How far it is undercut into the web."), 0, 500, 0.0,
          symbol="T_G"),
    *(Field(name, T("Own factor {symbol}", symbol=symbol.replace("_", "")), _OWN_FACTOR, 0.1, 20, symbol=symbol)
      for name, symbol in _FACTORS.items()),
)

BENDING = (
    choice("shaft_model", T("Shaft on its mains"),
           T("cut: by the lever rule. elastic: a continuous beam. tilting: its slope also tilts each journal, slowly."),
           ("cut", "elastic", "tilting"), "cut"),
    Field("rigidity_nm2", T("Shaft's rigidity in bending"),
          T("EI. If left out: that of a steel bar as thick as the crankpin, which is stiffer than a throw."), 1, 1e13),
    Field("support_n_um", T("Stiffness of a main's support"),
          T("Of block, cap and film together. An elastic shaft needs it."), 1, 1e9),
    Field("flywheel_kg", T("Flywheel's mass"), T("Its weight acts down cylinder 1."), 0, 1e6),
    Field("flywheel_place_mm", T("Flywheel's place"), T("Along the shaft."), -1e5, 1e5),
    Field("belt_n", T("Belt's pull"), T("Of both strands together."), 0, 1e8),
    Field("belt_angle_deg", T("Belt's direction"), T("From cylinder 1's axis, in the direction of rotation."), -360,
          360, 0.0),
    Field("belt_place_mm", T("Belt's place"), T("Along the shaft."), -1e5, 1e5),
)

EACH_MAIN = (
    Field("diameters_mm", T("Each main's diameter"), T("From the end of cylinder 1, where they differ."), 1, 5000,
          kind="numbers"),
    Field("lengths_mm", T("Each main's length"), T("From the end of cylinder 1, where they differ."), 0.5, 5000,
          kind="numbers"),
    Field("radial_clearances_um", T("Each main's radial clearance"),
          T("From the end of cylinder 1, where they differ."), 0.5, 5000, kind="numbers"),
)

TORSION = (
    Field("throw_inertia_kg_m2", T("Throw's inertia"),
          T("Of a journal, the pin, the webs and their counterweights, without the rods."), TINY, 1e7),
    Field("flywheel_inertia_kg_m2", T("Flywheel's inertia"), T("With all that turns rigidly with it."), TINY, 1e8),
    Field("pulley_inertia_kg_m2", T("Pulley's inertia"), T("At the free end, with a damper's hub or case."), TINY, 1e7),
    Field("throw_stiffness_nm_rad", T("Throw's stiffness"), T("If left out: by Carter's rule, from [crankshaft]."), 1,
          1e12),
    Field("nose_stiffness_nm_rad", T("Stiffness to the pulley"), T("If left out: that of a throw."), 1, 1e12),
    Field("flange_stiffness_nm_rad", T("Stiffness to the flywheel"), T("If left out: that of a throw."), 1, 1e12),
    Field("shear_modulus_mpa", T("Shear modulus"), T("Of the crankshaft."), 10_000, 200_000, 80_000.0),
    Field("inertias_kg_m2", T("Your own inertias"),
          T("From the free end, with the rods' share. They take the place of those above."), TINY, 1e8, kind="numbers"),
    Field("stiffnesses_nm_rad", T("Your own stiffnesses"), T("From each of those to the next."), 1, 1e12,
          kind="numbers"),
    Field("first_throw", T("First throw among them"),
          T("Its number. If left out: the throws come just before the last."), 1, 999, kind="integer"),
    Field("loss_factor", T("Loss factor"),
          T("Of each section. It is a guess until measured, and a resonance goes inversely as it."), 0, 1, 0.035),
    Field("cylinder_damping_nms_rad", T("Damping of a cylinder"), T("To the block, from its piston and bearings."), 0,
          1e7, 0.0),
    Field("least_rpm", T("Least speed"),
          T("Of the range that is swept at full load. If left out: a fifth of engine.rpm."), TINY, 200_000),
    Field("full_load_rpm", T("Speeds of the full-load curve"),
          T("Rising speeds, where the engine cannot reach its highest cylinder pressure at every speed."), TINY,
          200_000, kind="numbers"),
    Field("full_load_shares", T("Full load at those speeds"),
          T("The share of the cylinder pressure that the engine can reach at each: 0.7 for 70 %."), 0.05, 1,
          kind="numbers"),
    Field("misfire", T("Misfiring cylinder"),
          T("Its number. It keeps its compression, and normal firing is checked too."), 1, 24, kind="integer"),
    choice("damper", T("Damper"), T("A ring on the pulley, on rubber or in a viscous fluid."), ("rubber", "viscous")),
    Field("ring_inertia_kg_m2", T("Ring's inertia"), T("Of that damper."), TINY, 1e7),
    Field("ring_stiffness_nm_rad", T("Rubber's stiffness"), T("If left out: tuned to the first mode."), 1, 1e12),
    Field("ring_damping_nms_rad", T("Ring's damping"),
          T("If left out: the best for the first mode, which real rubber seldom reaches."), TINY, 1e9),
    Field("wanted_fluctuation", T("Speed fluctuation wanted"),
          T("The range of speed over its mean, as a fraction. It gives the flywheel for that."), 1e-4, 1),
    Field("stress_limit_mpa", T("Admissible vibratory stress"), T("Nominal, in the crankpin."), 1, 1000,
          is_limit=True),
)
