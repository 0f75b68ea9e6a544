"""The usual proportions that a check assumes for what is left out, and from which sizing starts."""

FLYWHEEL_DIAMETER, FLYWHEEL_WIDTH = 3.3, 0.3  # of a steel disc, over the stroke
PULLEY = 0.1  # its inertia, over that of all the throws
ROD_TENSILE = 1.15  # the tensile strength of a rod's metal, over its yield strength
FILLET = 0.045  # the radius of a crankshaft's fillets, over the crankpin's diameter
PRESSED_PIN = 0.00125  # the interference of a piston pin that is pressed into the rod, over its diameter
