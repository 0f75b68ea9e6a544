"""Inputs of a bearing and its oil."""

# fmt: off
from xlcalc.bearing.model import CAVITATIONS, METHODS
from xlcalc.inputs.field import Field, choice
from xlcalc.text import Text as T

SIZE = (
    Field("diameter_mm", T("Bearing diameter", "Diamètre du palier"),
          T("Of the journal. A case takes it from the crankshaft or the pin if it is left out.",
            "De l'arbre. À défaut, un cas le reprend du vilebrequin ou de l'axe."), 1, 5000, symbol="D"),
    Field("length_mm", T("Bearing length", "Longueur du palier"),
          T("Of the shell, with any groove and without chamfers.",
            "Du coussinet, rainure comprise, chanfreins exclus."), 0.5, 10_000, symbol="L"),
    Field("radial_clearance_um", T("Radial clearance", "Jeu radial"),
          T("Half the difference of the diameters, when hot.", "Moitié de l'écart des diamètres, à chaud."), 1, 5000,
          symbol="c"),
)

SHAPE = (
    Field("groove_width_mm", T("Groove width", "Largeur de la rainure"),
          T("A full central groove, inside the length.", "Rainure médiane complète, comprise dans la longueur."), 0,
          5000, 0.0, symbol="g"),
    Field("taper_um", T("Taper", "Conicité"),
          T("Adds taper·z/L to the film.", "Ajoute conicité·z/L au film."), -5000, 5000, 0.0, symbol="t"),
    Field("hourglass_um", T("Hourglass", "Défaut parabolique"),
          T("Takes this from the film at both ends. Negative is a barrel.",
            "Retiré du film aux deux extrémités. Négatif : en tonneau."), -5000, 5000, 0.0),
    Field("misalignment_um", T("Misalignment", "Mésalignement"),
          T("Offset of the journal's axis from one end of the shell to the other.",
            "Décalage de l'axe de l'arbre d'un bout à l'autre du coussinet."), -5000, 5000, 0.0, symbol="m"),
    Field("misalignment_angle_deg", T("Direction of the misalignment", "Direction du mésalignement"),
          T("From +x, at the end z = +L/2.", "À partir de +x, à l'extrémité z = +L/2."), -720, 720, 0.0),
    choice("method", T("Method", "Méthode"),
           T("auto takes the fastest one that is valid.", "auto prend la plus rapide des méthodes valables."), METHODS,
           "auto"),
    choice("cavitation", T("Cavitation condition", "Conditions aux limites"),
           T("If left out: reynolds, or gumbel for the short bearing.",
             "Par défaut : reynolds, ou gumbel pour le palier court."), CAVITATIONS),
    Field("nodes_around", T("Nodes around", "Nœuds circonférentiels"),
          T("Fixes the direct method's grid; even. If left out: as fine as the film needs.",
            "Impose le maillage de la méthode directe ; pair. Par défaut : aussi fin que nécessaire."), 16, 512,
          kind="integer"),
    Field("nodes_along", T("Nodes along", "Nœuds axiaux"),
          T("Fixes the direct method's grid along each land.", "Impose le maillage axial de chaque portée."), 3, 41,
          kind="integer"),
)

FEED = (
    Field("hole_diameter_mm", T("Oil hole diameter", "Diamètre du trou d'huile"),
          T("For the heat balance of a bearing without a groove.", "Pour le bilan thermique d'un palier sans rainure."),
          0.1, 500),
)

LIMITS = (
    Field("film_limit_um", T("Least admissible film", "Film minimal admissible"),
          T("If left out: three times the combined roughness, when that is given.",
            "Par défaut : trois fois la rugosité composée, si elle est donnée."), 0.01, 1000),
    Field("journal_roughness_um", T("Journal roughness", "Rugosité de l'arbre"),
          T("Rq, which is about 1.25 Ra.", "Rq, soit environ 1,25 Ra."), 0.001, 50, symbol="Rq_j"),
    Field("shell_roughness_um", T("Shell roughness", "Rugosité du coussinet"),
          T("Rq, once run in.", "Rq, après rodage."), 0.001, 50, symbol="Rq_s"),
    Field("specific_load_limit_mpa", T("Admissible specific load", "Pression diamétrale admissible"),
          T("From the shell's maker.", "Selon le fabricant du coussinet."), 0.1, 1000),
    Field("peak_pressure_limit_mpa", T("Admissible film pressure", "Pression admissible du film"),
          T("From the shell's maker.", "Selon le fabricant du coussinet."), 0.1, 10_000),
)

LOADS = (
    Field("loads", T("Load table", "Diagramme de charge"),
          T("angle_deg, fx_n, fy_n and optionally journal_rpm, over 360° or 720°: a range, or in a case a file.",
            "angle_deg, fx_n, fy_n et au besoin journal_rpm, sur 360° ou 720° : plage, ou fichier dans un cas."),
          kind="table"),
    choice("force_unit", T("Force unit", "Unité de force"),
           T("Needed when the table's headings do not state it.",
             "Requise si les titres du tableau ne l'indiquent pas."), ("N", "kN", "lbf")),
)

OIL = (
    Field("viscosity_mpas", T("Viscosity", "Viscosité"),
          T("Dynamic, in the film. With a heat balance: at the supply temperature.",
            "Dynamique, dans le film. Avec bilan thermique : à la température d'alimentation."), 0.1, 100_000,
          usual=(1.5, 500), symbol="μ"),
    Field("viscosity_40c_cst", T("Viscosity at 40 °C", "Viscosité à 40 °C"),
          T("Kinematic, from the oil's data sheet.", "Cinématique, selon la fiche de l'huile."), 2, 10_000),
    Field("viscosity_100c_cst", T("Viscosity at 100 °C", "Viscosité à 100 °C"),
          T("Kinematic, from the oil's data sheet.", "Cinématique, selon la fiche de l'huile."), 1, 1000),
    Field("temperature_c", T("Film temperature", "Température du film"),
          T("At which the data sheet is read, without a heat balance.",
            "À laquelle lire la fiche, sans bilan thermique."), -40, 300),
    Field("supply_c", T("Supply temperature", "Température d'alimentation"),
          T("Giving it turns the heat balance on.", "La donner active le bilan thermique."), -40, 200, symbol="T_0"),
    Field("thermoviscosity_per_k", T("Thermoviscosity", "Thermoviscosité"),
          T("β of the law μ·exp(−β·ΔT), for a heat balance without a data sheet.",
            "β de la loi μ·exp(−β·ΔT), pour un bilan thermique sans fiche."), 0, 0.2),
    Field("supply_gauge_bar", T("Supply pressure", "Pression d'alimentation"),
          T("Above the crankcase. It drives cooling oil through the groove or hole.",
            "Relative au carter. Elle pousse l'huile de refroidissement par la rainure ou le trou."), 0, 100, 0.0),
    Field("oil_density_kg_m3", T("Oil density", "Masse volumique de l'huile"),
          T("At 15 °C.", "À 15 °C."), 500, 2000, 870.0),
    Field("specific_heat_j_kg_k", T("Specific heat", "Chaleur spécifique"),
          T("Of the oil.", "De l'huile."), 500, 5000, 2000.0, symbol="C_p"),
    Field("heat_share", T("Heat share", "Part de chaleur évacuée"),
          T("Of the friction, that leaves with the oil. 1 is the safe side.", "Par l'huile. 1 est le choix prudent."),
          0.05, 1, 1.0, symbol="λ"),
)
