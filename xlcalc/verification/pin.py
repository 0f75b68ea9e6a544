"""The piston pin's checks. Schlaefke's method gives the verdicts; the others stand beside it."""

from xlcalc.errors import InputError
from xlcalc.fiches import pin as fiche
from xlcalc.inputs.case import SECTIONS, Values
from xlcalc.text import Text as T
from xlcalc.verification.engine import gas_force
from xlcalc.verification.results import Figure, Part
from xlcalc.verification.running import Running

_METHODS = {
    "schlaefke": T("Schlaefke", "Schlaefke"),
    "classical": T("classical", "classique"),
    "simplified": T("simplified", "simplifiée"),
    "ring": T("curved ring", "anneau à forte courbure"),
}
_RING_SHAPE = "(π/4 − 2/π·(1 − {κ}²) + 2·{κ}·(2/π·(1 − {κ}) − π/8) + π·1.2/4·2.6·{κ})"
# By quantity: its label, its unit, and each method's equation.
QUANTITIES = {
    "longitudinal": (
        T("Longitudinal stress", "Contrainte longitudinale"),
        "MPa",
        {
            "schlaefke": "σ_l = {k_σ}·{F_max}·{l′}/(4·{W})",
            "classical": "σ_l′ = {F_max}·({l_a} + {AA} − {l_pb})/(8·{W})",
            "simplified": "σ_l″ = {F_max}·{l_a}/(8·{W})",
        },
    ),
    "transverse": (
        T("Transverse stress", "Contrainte transversale"),
        "MPa",
        {
            "schlaefke": "σ_t = {F_max}·{r}/(8·{I_z}/({t}/2))",
            "ring": "σ_t′",
        },
    ),
    "equivalent": (
        T("Equivalent stress", "Contrainte équivalente"),
        "MPa",
        {
            "schlaefke": "σ_eq = √({σ_l}² + {σ_t}² − {σ_l}·{σ_t})",
            "simplified": "σ_eq′ = 0.4·{F_max}/({d_e}·{l_a})·({d_e}/{t})²",
        },
    ),
    "deflection": (
        T("Deflection", "Flèche"),
        "µm",
        {
            "schlaefke": "f = 1000·{k_γ}·{F_max}·{l′}³/(48·{E}·{I_x})",
            "simplified": "f′ = 1000·0.12·{F_max}·{l_a}³/({E}·({d_e}⁴ − {d_i}⁴))",
        },
    ),
    "ovalisation": (
        T("Ovalisation", "Ovalisation"),
        "µm",
        {
            "schlaefke": "δ = 1000·{F_max}·{r}³/(12·{E}·{I_z})",
            "ring": "δ′ = 1000·{F_max}/2·{r}/({l_a}·{t}·{E}·{κ})·" + _RING_SHAPE,
            "simplified": "δ″ = 1000·0.416·{F_max}·{d_e}³/({E}·{l_a}·({d_e} − {d_i})³)",
        },
    ),
}
_BOSSES = {
    "flexible": T("flexible bosses", "bossages souples"),
    "rigid": T("rigid bosses", "bossages rigides"),
    "large_diesel": T("large diesel", "gros diesel"),
}
_RULES = {
    "clearance": T("Ovalisation, against the clearance", "Ovalisation, selon le jeu"),
    "bore": T("Ovalisation, against the bore's limit", "Ovalisation, selon l'alésage"),
    "fixed": T("Ovalisation, against the fixed limit", "Ovalisation, limite fixe"),
}


def _pin_of(values: Values, force: float) -> fiche.Pin:
    sizes = (values.outer_diameter, values.inner_diameter, values.pin_length, values.boss_gap, values.small_end_width)
    return fiche.Pin(force, *sizes, values.young, values.k_gamma)


def _geometry(part: Part, pin: fiche.Pin) -> None:
    factor = "{k_γ}" if pin.k_gamma == "cubic" else "1 − {l_pb}/(2·{l′})"
    for id, label, value, unit, equation in (
        ("span", T("Span", "Longueur entre appuis"), pin.span, "mm", "l′ = ({l_a} + {AA})/2"),
        ("wall", T("Wall", "Épaisseur"), pin.wall, "mm", "t = ({d_e} − {d_i})/2"),
        ("mean_radius", T("Mean radius", "Rayon moyen"), pin.mean_radius, "mm", "r = ({d_e} + {d_i})/4"),
        (
            "inertia",
            T("Inertia of the tube", "Inertie du tube"),
            pin.tube.inertia,
            "mm⁴",
            "I_x = π·({d_e}⁴ − {d_i}⁴)/64",
        ),
        ("modulus", T("Section modulus", "Module de résistance"), pin.tube.modulus, "mm³", "W = 2·{I_x}/{d_e}"),
        (
            "wall_inertia",
            T("Inertia of the wall", "Inertie de la paroi"),
            pin.wall_inertia,
            "mm⁴",
            "I_z = {l_a}·{t}³/12",
        ),
        (
            "neutral_offset",
            T("Neutral axis's offset over r", "Excentricité de l'axe neutre sur r"),
            pin.neutral_offset / pin.mean_radius,
            "",
            "κ = {t}²/(12·{r}²)",
        ),
        (
            "k_gamma",
            T("Load-spreading factor", "Coefficient de répartition"),
            pin.cubic_factor,
            "",
            "k_γ = 1 − ({l_pb}/{l′})²/2 + ({l_pb}/{l′})³/8",
        ),
        (
            "k_stress",
            T("That factor, for the stress", "Ce coefficient, pour la contrainte"),
            pin.stress_factor,
            "",
            f"k_σ = {factor}",
        ),
        (
            "shear",
            T("Shear stress", "Contrainte de cisaillement"),
            pin.shear,
            "MPa",
            "τ = 4/3·({d_e}² + {d_e}·{d_i} + {d_i}²)/({d_e}² + {d_i}²)·2·{F_max}/(π·({d_e}² − {d_i}²))",
        ),
    ):
        part.show(id, label, value, unit, equation)


def _methods(part: Part, pin: fiche.Pin) -> dict[str, Figure]:
    """Show every method, and return Schlaefke's figures."""
    verdicts: dict[str, Figure] = {}
    for quantity, (name, unit, equations) in QUANTITIES.items():
        for method, equation in equations.items():
            if method != "ring" or pin.inner:
                label = T("{name} ({method})", "{name} ({method})").fill(name=name, method=_METHODS[method])
                figure = part.show(f"{quantity}_{method}", label, getattr(pin, quantity)(method), unit, equation)
                verdicts.setdefault(quantity, figure)
    return verdicts


def _deformation(part: Part, running: Running, pin: fiche.Pin, deflection: Figure) -> None:
    values, bore = running.case["pin"], running.engine.bore
    for bosses, share in fiche.DEFLECTION_LIMITS.items():
        label = T("Admissible deflection, {kind}", "Flèche admissible, {kind}").fill(kind=_BOSSES[bosses])
        part.show(f"deflection_limit_{bosses}", label, share * bore, "µm", f"f_adm = {share * 1e3:g}·{{D}}")
    part.check(deflection, fiche.DEFLECTION_LIMITS[values.bosses] * bore if values.bosses else None)
    for rule, label in _RULES.items():
        if values.ovalisation_rule in ("all", rule):
            limit: float | None = fiche.ovalisation_limit(rule, bore)
            if rule == "clearance":
                limit = values.diametral_clearance or (limit if running.engine.fuel == "diesel" else None)
            part.check(part.show(f"ovalisation_{rule}", label, pin.ovalisation("schlaefke"), "µm", "δ = {δ}"), limit)


def _bosses(part: Part, running: Running, pin: fiche.Pin) -> None:
    values, engine = running.case["pin"], running.engine
    if engine.rpm and engine.stroke and engine.rod_length:
        part.uses(engine, "rpm", "stroke_mm", "rod_length_mm")
        floating = values.mounting == "floating"
        speed = fiche.sliding_speed(pin.outer, engine.rpm, running.train.crank_radius, engine.rod_length, floating)
        equation = "w = {d_e}·{n}·atan({s}/2/{l_b})/30000" + "/1.6" * floating
        part.show(
            "sliding_speed",
            T("Mean sliding speed in the bosses", "Vitesse moyenne de glissement"),
            speed,
            "m/s",
            equation,
        )
    label = T("Pressure in the bosses", "Pression dans les bossages")
    pressure = fiche.boss_pressure(pin.force, pin.outer, pin.length, pin.small_end_width)
    part.check(
        part.show("boss_pressure", label, pressure, "MPa", "p = {F_max}/(({l_a} − {l_pb})·{d_e})"),
        values.boss_pressure_limit,
    )
    if values.boss_diameter:
        shear, equation = (
            fiche.boss_shear(pin.force, values.boss_diameter, pin.outer),
            "τ_b = 2·{F_max}/(π·({d_b}² − {d_e}²))",
        )
        figure = part.show("boss_shear", T("Shear in the bosses", "Cisaillement des bossages"), shear, "MPa", equation)
        part.check(figure, fiche.BOSS_SHEAR_LIMITS[1], fiche.BOSS_SHEAR_LIMITS[0])
    else:
        part.warnings.append(
            T(
                "The shear in the bosses is not checked: it needs pin.boss_diameter_mm.",
                "Le cisaillement des bossages n'est pas vérifié : il demande pin.boss_diameter_mm.",
            )
        )


def verify_pin(running: Running) -> Part:
    part, values = Part("pin", SECTIONS["pin"].title), running.case["pin"]
    if values.pin_length > running.engine.bore:
        raise InputError(
            f"pin.pin_length_mm = {values['pin_length_mm']:g} does not fit in the cylinder. Make it less than "
            f"engine.bore_mm = {running.engine['bore_mm']:g}."
        )
    part.uses(values, *SECTIONS["pin"].keys[:6], "young_mpa")
    gas_force(part, running)
    pin = _pin_of(values, running.peak_force)
    _geometry(part, pin)
    figures = _methods(part, pin)
    tabled = (
        fiche.admissible_stress(values.steel, values.duty, running.engine.bore)
        if values.steel and values.duty
        else None
    )
    part.check(figures["equivalent"], values.admissible or tabled)
    _deformation(part, running, pin, figures["deflection"])
    _bosses(part, running, pin)
    part.assumptions.append(
        T(
            "The pin carries the greatest gas force, without relief from inertia. Schlaefke's method gives the "
            "verdicts, since the table of admissible stresses is made for it; the other methods are for comparison.",
            "L'axe porte l'effort maximal des gaz, sans déduction de l'inertie. La méthode de Schlaefke donne les "
            "verdicts, le tableau des contraintes admissibles étant établi pour elle ; les autres servent de "
            "comparaison.",
        )
    )
    return part
