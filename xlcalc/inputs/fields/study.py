"""Inputs of a design study."""

# fmt: off
from xlcalc.inputs.field import Field, choice
from xlcalc.text import Text as T

MOST_POINTS = 1_000_000
BEARINGS = ("big_end", "main_bearings", "small_end", "bearing")

STUDY = (
    choice("kind", T("Kind of study", "Type d'étude"),
           T("A sweep, the best clearance, the smallest value that passes, or tolerances.",
             "Balayage, jeu optimal, plus petite valeur admissible, ou tolérances."),
           ("sweep", "best_clearance", "smallest", "tolerances")),
    Field("vary", T("Input to vary", "Donnée à faire varier"),
          T("Its key: big_end.radial_clearance_um in a case, radial_clearance_um in a function.",
            "Sa clé : big_end.radial_clearance_um dans un cas, radial_clearance_um dans une fonction."), kind="text"),
    Field("low", T("From", "De"),
          T("Least value, in that input's unit.", "Plus petite valeur, dans l'unité de la donnée."), -1e9, 1e9),
    Field("high", T("To", "À"),
          T("Greatest value.", "Plus grande valeur."), -1e9, 1e9),
    Field("points", T("Points", "Nombre de points"),
          T("From the least value to the greatest.", "De la plus petite à la plus grande."), 2, MOST_POINTS, 11,
          kind="integer"),
    Field("vary2", T("Second input", "Seconde donnée"),
          T("For a sweep of two inputs.", "Pour un balayage à deux données."), kind="text"),
    Field("low2", T("Second input, from", "Seconde donnée, de"),
          T("Its least value.", "Sa plus petite valeur."), -1e9, 1e9),
    Field("high2", T("Second input, to", "Seconde donnée, à"),
          T("Its greatest value.", "Sa plus grande valeur."), -1e9, 1e9),
    Field("points2", T("Second input, points", "Seconde donnée, points"),
          T("How many values.", "Combien de valeurs."), 2, MOST_POINTS, 3, kind="integer"),
    choice("part", T("Bearing to study", "Palier étudié"),
           T("Limits the study to one bearing. If left out: the whole case, or its first bearing.",
             "Limite l'étude à un palier. Par défaut : tout le cas, ou son premier palier."), BEARINGS),
    Field("samples", T("Samples", "Tirages"),
          T("Engines drawn for the tolerances.", "Moteurs tirés pour les tolérances."), 10, MOST_POINTS, 200,
          kind="integer"),
    Field("seed", T("Seed", "Graine"),
          T("The same seed draws the same engines.", "Une même graine donne les mêmes tirages."), 0, 2**32, 1,
          kind="integer"),
    Field("clearance_tolerance_um", T("Tolerance on clearance", "Tolérance sur le jeu"),
          T("± on the radial clearance, as three standard deviations.",
            "± sur le jeu radial, soit trois écarts types."), 0, 1000, 0.0),
    Field("viscosity_tolerance", T("Tolerance on viscosity", "Tolérance sur la viscosité"),
          T("± as a fraction: 0.15 for 15 %.", "± en fraction : 0,15 pour 15 %."), 0, 0.9, 0.0),
    Field("taper_tolerance_um", T("Tolerance on taper", "Tolérance sur la conicité"),
          T("± about the case's taper.", "± autour de la conicité du cas."), 0, 1000, 0.0),
    Field("misalignment_tolerance_um", T("Tolerance on misalignment", "Tolérance sur le mésalignement"),
          T("± about the case's misalignment, in any direction.",
            "± autour du mésalignement du cas, en toute direction."), 0, 1000, 0.0),
)
