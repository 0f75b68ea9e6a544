"""The connecting rod's checks."""

from xlcalc.errors import InputError
from xlcalc.fiches import rod as fiche
from xlcalc.inputs.case import SECTIONS, Values
from xlcalc.text import Text as T
from xlcalc.verification.engine import ANGLE, gas_force
from xlcalc.verification.results import Part
from xlcalc.verification.running import Running

_DIRECT = ("area_mm2", "inertia_swing_mm4", "inertia_across_mm4")
_FORMULAS = {
    "i": (
        "2·{t_f}·{w} + ({h} − 2·{t_f})·{t_w}",
        "({w}·{h}³ − ({w} − {t_w})·({h} − 2·{t_f})³)/12",
        "(2·{t_f}·{w}³ + ({h} − 2·{t_f})·{t_w}³)/12",
    ),
    "h": (
        "2·{t_f}·{h} + ({w} − 2·{t_f})·{t_w}",
        "(2·{t_f}·{h}³ + ({w} − 2·{t_f})·{t_w}³)/12",
        "({h}·{w}³ − ({h} − {t_w})·({w} − 2·{t_f})³)/12",
    ),
    "rectangle": ("{w}·{h}", "{w}·{h}³/12", "{h}·{w}³/12"),
    "round": ("π·{h}²/4", "π·{h}⁴/64", "π·{h}⁴/64"),
}


def _section(part: Part, rod: Values) -> fiche.Section:
    given = [key for key in _DIRECT if rod[key] is not None]
    if given != ([] if rod.shape else list(_DIRECT)):
        raise InputError(
            f"[rod] takes either a shape with its dimensions, or all of {', '.join(_DIRECT)}. Give one or the other."
        )
    if not rod.shape:
        if rod.inertia_swing > rod.area * rod.height**2 / 4:
            raise InputError(
                f"rod.inertia_swing_mm4 = {rod['inertia_swing_mm4']:g} is more than area_mm2 and height_mm allow. "
                "Check all three."
            )
        part.uses(rod, *_DIRECT)
        return fiche.Section(rod.area, rod.inertia_swing, rod.inertia_across, rod.height)
    section = fiche.section(rod.shape, rod.height, rod.width, rod.flange, rod.web)
    area, swing, across = _FORMULAS[rod.shape]
    part.show("area", T("Area of the section", "Aire de la section"), section.area, "mm²", f"A = {area}")
    part.show(
        "inertia_swing",
        T("Inertia, in the plane of swing", "Inertie, plan d'oscillation"),
        section.inertia_swing,
        "mm⁴",
        f"I_xx = {swing}",
    )
    part.show(
        "inertia_across",
        T("Inertia, across that plane", "Inertie, plan perpendiculaire"),
        section.inertia_across,
        "mm⁴",
        f"I_yy = {across}",
    )
    return section


def _vibration(part: Part, running: Running, section: fiche.Section) -> float:
    rod, engine = running.case["rod"], running.engine
    if not engine.rod:
        raise InputError("engine.rod_kg = 0 has no natural frequency. Give the rod's mass.")
    natural = fiche.natural_frequency(
        rod.young, section.inertia_swing, rod.oscillating_share * engine.rod, engine.rod_length
    )
    load = fiche.load_frequency(engine.rpm, running.strokes)
    label = T("Lateral natural frequency", "Fréquence propre latérale")
    part.show("natural_frequency", label, natural, "Hz", "ν_c = π/2·√(1000·{E}·{I_xx}/({k_m}·{m_b}·{l_b}³))")
    part.show(
        "load_frequency",
        T("Frequency of the load", "Fréquence des efforts"),
        load,
        "Hz",
        f"ν_b = {{n}}/{30 * running.strokes}",
    )
    rank = part.show(
        "harmonic_rank",
        T("Rank of the resonant harmonic", "Rang de l'harmonique résonant"),
        natural / load,
        "",
        "r = {ν_c}/{ν_b}",
    )
    part.check(rank, fiche.LEAST_RANK, at_least=True)
    return natural / load


def _buckling(part: Part, running: Running, section: fiche.Section, force: float, rank: float) -> None:
    rod, length, strength = running.case["rod"], running.engine.rod_length, getattr(running.case["rod"], "yield")
    euler = fiche.euler_slenderness(rod.young, strength)
    part.show(
        "euler_slenderness",
        T("Euler's limit of slenderness", "Élancement limite d'Euler"),
        euler,
        "",
        "λ_E = π·√({E}/{R_e})",
    )
    forces = []
    for id, s, plane, inertia, factor in (
        (
            "swing",
            "x",
            T("in the plane of swing", "plan d'oscillation"),
            section.inertia_swing,
            rod.length_factor_swing,
        ),
        (
            "across",
            "y",
            T("across the plane of swing", "plan perpendiculaire"),
            section.inertia_across,
            rod.length_factor_across,
        ),
    ):
        column = (section.area, inertia, factor * length, strength, rod.young)
        ratio = fiche.slenderness(factor * length, section.area, inertia)
        label = T("Slenderness, {plane}", "Élancement, {plane}").fill(plane=plane)
        part.show(f"slenderness_{id}", label, ratio, "", f"λ_{s} = {{k_{s}}}·{{l_b}}/√({{I_{s}{s}}}/{{A}})")
        label = T("Rankine buckling, {plane}", "Flambement de Rankine, {plane}").fill(plane=plane)
        equation = f"σ_{s} = {{F_b}}/{{A}}·(1 + ({{λ_{s}}}/{{λ_E}})²)"
        part.check(
            part.show(f"rankine_{id}", label, fiche.rankine_stress(force, *column), "MPa", equation),
            strength / rod.safety_factor,
        )
        forces.append(fiche.rankine_force(*column, rod.safety_factor))
    label = T("Rankine's critical force, weaker plane", "Force critique de Rankine, plan le plus faible")
    part.show("rankine_force", label, min(forces), "N", "F_R = {R_e}·{A}/({S}·(1 + (max({λ_x}; {λ_y})/{λ_E})²))")
    limit = fiche.dynamic_buckling_force(min(forces), rank)
    label = T("Admissible pulsing force", "Effort pulsant admissible")
    part.show("dynamic_limit", label, limit, "N", "F_d = {F_R}·max(1 − 1/(4·{r}²); 0)")
    part.check(
        part.show("dynamic_buckling", T("Dynamic buckling", "Flambement dynamique"), force, "N", "F = {F_b}"), limit
    )


def _whip(part: Part, running: Running, section: fiche.Section) -> None:
    train = running.train
    load = fiche.whip_load(running.case["rod"].density, section.area, running.engine.rpm, train.crank_radius)
    moment = fiche.whip_moment(load, train.rod_length)
    stress = fiche.whip_stress(moment, section.inertia_swing, section.height)
    part.show(
        "whip_load",
        T("Whip load at the big end", "Charge de fouettement à la tête"),
        load,
        "N/mm",
        "q = {ρ}·{A}·(π·{n}/30)²·{s}/2/10¹²",
    )
    part.show("whip_moment", T("Whip moment", "Moment de fouettement"), moment, "N·mm", "M = 5/81·{q}·{l_b}²")
    part.show("whip_stress", T("Whip stress", "Contrainte de fouettement"), stress, "MPa", "σ_w = {M}·{h}/2/{I_xx}")


def verify_rod(running: Running) -> Part:
    part, rod = Part("rod", SECTIONS["rod"].title), running.case["rod"]
    part.uses(running.engine, "rpm", "stroke_mm", "rod_length_mm", "rod_kg")
    part.uses(
        rod, "height_mm", "width_mm", "flange_mm", "web_mm", "yield_mpa", "young_mpa", "density_kg_m3", "safety_factor"
    )
    part.uses(rod, "length_factor_swing", "length_factor_across", "oscillating_share")
    gas_force(part, running)
    section, forces = _section(part, rod), running.forces()
    tension, compression = max(forces.shank.max(), 0.0), max(-forces.shank.min(), 0.0)
    part.show("tension_force", T("Greatest tension at speed", "Traction maximale en marche"), tension, "N", "F_t")
    part.show(
        "compression_force",
        T("Greatest compression at speed", "Compression maximale en marche"),
        compression,
        "N",
        "F_c",
    )
    force = max(running.peak_force, compression)
    part.show("force", T("Force for buckling", "Effort pour le flambement"), force, "N", "F_b = max({F_max}; {F_c})")
    for id, label, value, equation in (
        ("tension", T("Shank in tension", "Corps en traction"), tension, "σ_t = {F_t}/{A}"),
        ("compression", T("Shank in compression", "Corps en compression"), force, "σ_c = {F_b}/{A}"),
    ):
        part.check(part.show(id, label, value / section.area, "MPa", equation), rod.admissible)
    _buckling(part, running, section, force, _vibration(part, running, section))
    _whip(part, running, section)
    label = T("Force", "Effort")
    part.table("shank", {"angle_deg": (ANGLE, forces.angle), "force_n": (label, forces.shank)})
    part.plot(
        T("Force in the shank (tension positive)", "Effort dans le corps (traction positive)"),
        label,
        "shank",
        "force_n",
    )
    part.assumptions.append(
        T(
            "The shank is a bar of constant section. Compression is not relieved by inertia, since the engine may "
            "pull at low speed. The whip stress comes when the gas force is small, and is not added. The eyes and "
            "bolts are not checked.",
            "Le corps est une barre de section constante. L'inertie n'est pas retranchée de la compression, le "
            "moteur pouvant tirer à bas régime. Le fouettement, qui survient à faible pression, n'est pas cumulé. "
            "Pied, tête et vis ne sont pas vérifiés.",
        )
    )
    return part
