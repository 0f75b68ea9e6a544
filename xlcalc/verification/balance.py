"""The balance of a single cylinder: its factors, the way to a target, and its shaking."""

from dataclasses import replace

import numpy as np

from xlcalc.cranktrain.engine import single_cylinder_shaking
from xlcalc.cranktrain.forces import require_rod_shares
from xlcalc.errors import InputError
from xlcalc.fiches import balance as fiche
from xlcalc.inputs.case import SECTIONS, Values
from xlcalc.text import Text as T
from xlcalc.units import DEG
from xlcalc.verification.engine import ANGLE, FORCE
from xlcalc.verification.results import Chart, Part, Series
from xlcalc.verification.running import Running

_DEFINITIONS = T(
    "Builders' factor: the share of the reciprocating mass (piston and small end) that the counterweight offsets. "
    "Static factor Fst: (P_t − P_add)/(P_t + P_add), where P_t is crank, rod and piston, and P_add is what the "
    "piston must carry for the crank to rest at any angle. Dynamic factor Fdy: the same with only the big end on "
    "the crankpin. The three cannot be compared with each other, and none passes or fails.",
    "Facteur des motoristes : part de la masse alternative (piston et pied de bielle) que compense le contrepoids. "
    "Facteur statique Fst : (P_t − P_add)/(P_t + P_add), où P_t réunit vilebrequin, bielle et piston, et P_add est "
    "la masse additionnelle qui donne l'équilibre indifférent. Facteur dynamique Fdy : de même, avec la seule tête "
    "de bielle sur le maneton. Les trois ne se comparent pas entre eux, et aucun n'est un critère de conformité.",
)


def _weighing(running: Running) -> fiche.Weighing:
    values, engine = running.case["balance"], running.engine
    if (values.hung is None) == (values.added is None):
        raise InputError(
            "[balance] takes one of hung_g and added_g: the hung mass is the piston plus the added mass. Give one."
        )
    if not engine.piston:
        raise InputError("engine.piston_kg = 0 leaves nothing to balance. Give the piston's mass.")
    require_rod_shares(engine.rod, engine.small_end)
    if values.definition == "static":
        running.case.require(["balance.crank_g"], "definition = static")
    added = values.hung - engine.piston if values.added is None else values.added
    return fiche.Weighing(values.crank or np.inf, engine.rod, engine.small_end, engine.piston, added)


def _factors(part: Part, weighing: fiche.Weighing, prefix: str, when: T) -> None:
    rows = [
        ("piston", T("Piston", "Piston"), weighing.piston, "g", "P_p"),
        ("rod", T("Rod", "Bielle"), weighing.rod, "g", "P_b"),
        ("small_end", T("Small end", "Pied de bielle"), weighing.small_end, "g", "P_s"),
        ("added", T("Added mass", "Masse additionnelle"), weighing.added, "g", "P_add"),
        (
            "reciprocating_factor",
            T("Builders' factor", "Facteur des motoristes"),
            weighing.reciprocating,
            "%",
            "K = 100·({P_s} + {P_p} + {P_add})/({P_s} + {P_p})",
        ),
    ]
    if np.isfinite(weighing.crank):
        rows += [
            ("total", T("Crank, rod and piston", "Poids total"), weighing.total, "g", "P_t = {P_v} + {P_b} + {P_p}"),
            (
                "static_factor",
                T("Static factor", "Facteur d'équilibrage statique"),
                weighing.static,
                "%",
                "Fst = 100·({P_t} − {P_add})/({P_t} + {P_add})",
            ),
            (
                "dynamic_factor",
                T("Dynamic factor", "Facteur d'équilibrage dynamique"),
                weighing.dynamic,
                "%",
                "Fdy = 100·({P_t} − {P_add} − 2·({P_p} + {P_s}))/({P_t} + {P_add})",
            ),
        ]
    for id, label, value, unit, equation in rows:
        part.show(prefix + id, T("{label}{when}", "{label}{when}").fill(label=label, when=when), value, unit, equation)


def _changed(running: Running, weighing: fiche.Weighing) -> fiche.Weighing:
    values = running.case["balance"]
    if values.new_rod or values.new_small_end is not None:
        running.case.require(["balance.new_rod_g", "balance.new_small_end_g"], "A new rod")
        require_rod_shares(values.new_rod, values.new_small_end, "g", 1e3)
    small_end = weighing.small_end if values.new_small_end is None else values.new_small_end
    return weighing.with_parts(values.new_piston or weighing.piston, values.new_rod or weighing.rod, small_end)


def _holes(part: Part, values: Values, mass: float) -> None:
    verb = T("remove", "enlever") if mass >= 0 else T("add", "ajouter")
    each = abs(mass) / values.holes
    part.show(
        "mass_each",
        T("Mass to {verb}, each hole", "Masse à {verb}, par trou").fill(verb=verb),
        each,
        "g",
        "m_1 = abs({m})/{N}",
    )
    if mass >= 0:
        part.show("volume", T("Volume to remove", "Volume à enlever"), mass / values.density, "cm³", "V = 1000·{m}/{ρ}")
    if not values.drill_diameter:
        return
    spacing = 2 * values.radius * np.sin(values.hole_angle / max(values.holes - 1, 1))
    if values.holes > 1 and spacing <= values.drill_diameter:
        raise InputError(
            f"drill_diameter_mm = {values['drill_diameter_mm']:g} makes the holes run into each other: their centres "
            f"are {spacing * 1e3:.1f} mm apart. Use a smaller drill, fewer holes or a wider hole_angle_deg."
        )
    if mass >= 0:
        id, label, density = "hole_depth", T("Depth of each hole", "Profondeur de chaque trou"), "{ρ}"
        length = fiche.depth(each, values.drill_diameter, values.density)
    else:
        part.uses(values, "plug_density_kg_m3")
        id, label, density = "plug_length", T("Length of each plug", "Longueur de chaque insert"), "({ρ_p} − {ρ})"
        length = fiche.plug_length(each, values.drill_diameter, values.plug_density, values.density)
    part.check(part.show(id, label, length, "mm", f"h = 10⁶·{{m_1}}/({density}·π·{{d}}²/4)"), values.depth_limit)


def _target(part: Part, running: Running, weighing: fiche.Weighing) -> float:
    """Show the way to the target, and return the builders' factor there."""
    values = running.case["balance"]
    running.case.require(["balance.radius_mm", "engine.stroke_mm"], "balance.target_factor")
    part.uses(values, "radius_mm", "holes", "hole_angle_deg", "drill_diameter_mm", "density_kg_m3")
    part.uses(running.engine, "stroke_mm")
    leverage = fiche.leverage(values.radius, running.engine.stroke / 2, values.holes, values.hole_angle)
    mass = weighing.removal(values.target_factor, values.definition, leverage)
    static = values.definition == "static"
    label = (
        T("Target, as a static factor", "Facteur statique visé")
        if static
        else T("Target, as a builders' factor", "Facteur des motoristes visé")
    )
    part.show("target", label, values.target_factor, "", "F")
    part.show(
        "leverage",
        T("Mean arm over the crank radius", "Bras de levier moyen sur le rayon de manivelle"),
        leverage,
        "",
        "k",
    )
    formula = (
        "({P_add}·(1 + {F}) − {P_t}·(1 − {F}))/({k}·(1 + {F}) − (1 − {F}))"
        if static
        else "({P_s} + {P_p} + {P_add} − {F}·({P_s} + {P_p}))/{k}"
    )
    part.show(
        "removal",
        T("Mass off the counterweight (− adds)", "Masse ôtée du contrepoids (− : ajout)"),
        mass,
        "g",
        f"m = {formula}",
    )
    _holes(part, values, mass)
    return replace(weighing, added=weighing.added - mass * leverage).reciprocating


def _shaking(part: Part, running: Running, weighing: fiche.Weighing, factors: list[float]) -> None:
    train = replace(
        running.train,
        piston_mass=weighing.piston,
        rod_mass=weighing.rod,
        small_end_mass=weighing.small_end,
        rod_inertia=None,
    )
    first, second = (
        np.vstack([force, force[0]]) for force in single_cylinder_shaking(train, running.engine.rpm, factors[0])
    )
    part.show(
        "first_order", T("Greatest first-order force", "Force maximale du premier ordre"), np.hypot(*first.T).max(), "N"
    )
    part.show(
        "second_order",
        T("Greatest second-order force", "Force maximale du second ordre"),
        np.hypot(*second.T).max(),
        "N",
    )
    columns = {
        "angle_deg": (ANGLE, np.arange(361) * DEG),
        "first_along_n": (T("Order 1, along", "Ordre 1, selon l'axe"), first[:, 0]),
        "first_across_n": (T("Order 1, across", "Ordre 1, en travers"), first[:, 1]),
        "second_along_n": (T("Order 2, along", "Ordre 2, selon l'axe"), second[:, 0]),
    }
    series = []
    for index, factor in enumerate(factors, 1):
        force = np.add(*single_cylinder_shaking(train, running.engine.rpm, factor))[np.arange(361) % 360]
        label = T("K = {k} %", "K = {k} %").fill(k=round(100 * factor, 1) + 0.0)
        columns |= {f"across_{index}_n": (label, force[:, 1]), f"along_{index}_n": (label, force[:, 0])}
        series.append(Series("shaking", f"across_{index}_n", f"along_{index}_n"))
    part.table("shaking", columns)
    axes = T("Across the cylinder", "En travers du cylindre"), T("Along the cylinder", "Selon l'axe du cylindre")
    part.charts.append(
        Chart(T("Shaking force, orders 1 and 2", "Force libre, ordres 1 et 2"), *axes, tuple(series), square=True)
    )
    part.plot(
        T("Shaking force by order", "Force libre par ordre"),
        FORCE,
        "shaking",
        "first_along_n",
        "first_across_n",
        "second_along_n",
    )


def verify_balance(running: Running) -> Part:
    part, values, engine = Part("balance", SECTIONS["balance"].title), running.case["balance"], running.engine
    part.uses(values, "crank_g")
    weighing = _weighing(running)
    _factors(part, weighing, "", T("", ""))
    changed = _changed(running, weighing)
    if values.new_piston or values.new_rod:
        _factors(part, changed, "new_", T(", new parts", ", pièces neuves"))
    factor = changed.reciprocating if values.target_factor is None else _target(part, running, changed)
    part.show("final_factor", T("Builders' factor when done", "Facteur des motoristes obtenu"), factor, "%", "K_f")
    bob = fiche.bob_weight(changed.piston, changed.rod, changed.small_end, factor)
    part.show(
        "bob_weight",
        T("Bob weight", "Masse fictive sur le maneton"),
        bob,
        "g",
        "B = {P_b} − {P_s} + {K_f}/100·({P_p} + {P_s})",
    )
    if engine.rpm and engine.stroke and engine.rod_length:
        _shaking(part, running, changed, [factor, changed.reciprocating, 0.0, 1.0])
    part.assumptions.append(_DEFINITIONS)
    if weighing.added < 0 and values.crank:
        part.assumptions.append(
            T(
                "The counterweight does not lift the whole piston, so the added mass is negative and Fst exceeds "
                "100 %.",
                "Le contrepoids ne soulève pas tout le piston : la masse additionnelle est négative et Fst dépasse "
                "100 %.",
            )
        )
    if values.drill_diameter:
        part.assumptions.append(
            T(
                "Holes are flat-bottomed and parallel to the shaft. Share each depth equally between the two webs.",
                "Les trous sont à fond plat, parallèles à l'arbre. Partager chaque profondeur à égalité entre les "
                "deux bras.",
            )
        )
    return part
