"""Inputs of the engine as a whole."""

# fmt: off
from xlcalc.core.field import TINY, Field, choice
from xlcalc.core.text import Text as T
from xlcalc.cranktrain.presets import PRESETS
from xlcalc.design import BASES, FICHES
from xlcalc.parts.crankshaft.formulas import FUELS
from xlcalc.tables import stated_units

CASE = (
    choice("basis", T("Basis of the verdict"),
           T("fiches: the sources' rules fail a part. modern: those that sound engines exceed only flag it."), BASES,
           FICHES),
    Field("name", T("Name"), T("By which the results say where a check is worst."), kind="text"),
)

ENGINE = (
    choice("fuel", T("Fuel"), T("Chooses the column of the admissible-stress tables."), FUELS),
    choice("strokes", T("Strokes"), T("Strokes in a cycle. If left out: as the trace shows, else 4."), ("2", "4")),
    Field("cylinders", T("Cylinders"), T("Number of cylinders."), 1, 24, 1, symbol="z", kind="integer"),
    Field("rpm", T("Speed"), T("Speed of the crankshaft."), TINY, 200_000, usual=(50, 25_000), symbol="n"),
    Field("max_rpm", T("Overrun speed"), T("Adds an operating point at this speed, with the throttle shut."), TINY,
          200_000, usual=(50, 25_000)),
    Field("bore_mm", T("Bore"), T("Diameter of the cylinder."), 2, 5000, usual=(15, 1100), symbol="D"),
    Field("stroke_mm", T("Stroke"), T("Twice the crank radius."), 2, 10_000, usual=(12, 3800), symbol="s"),
    Field("rod_length_mm", T("Rod length"), T("Between the centres of the two eyes."), 2, 1e9, usual=(20, 5000),
          symbol="l_b"),
    Field("piston_kg", T("Piston mass"), T("With pin, rings and clips."), 0, 20_000, symbol="m_p"),
    Field("rod_kg", T("Rod mass"), T("With cap, bolts and shells."), 0, 20_000, symbol="m_b"),
    Field("small_end_kg", T("Small-end mass"),
          T("What the small end weighs with the rod level: a quarter to a third of the rod."), 0, 20_000, symbol="m_s"),
    Field("rod_inertia_kg_mm2", T("Rod inertia"),
          T("About its centre of mass. If left out: that of a mass at each eye."), 0, 1e12),
    Field("crankcase_bar", T("Crankcase pressure"),
          T("Absolute pressure under the piston. Give 0 if your cylinder pressures are gauge."), 0, 50, 1.01325,
          usual=(0, 5), symbol="p_c"),
    Field("offset_mm", T("Offset"),
          T("Of the piston pin's path from the shaft's axis; positive towards the descending crankpin."), -1000, 1000,
          0.0),
)

WEIGHED = (
    Field("bare_piston_g", T("Bare piston"), T("With its pin, rings and clips, it takes the place of piston_kg."), 0,
          2e7),
    Field("piston_pin_g", T("Piston pin"), T("As weighed."), 0, 2e7),
    Field("rings_g", T("Rings"), T("All those of one piston."), 0, 2e7),
    Field("clips_g", T("Clips"), T("All those of one piston."), 0, 2e7),
    Field("big_end_g", T("Big end"),
          T("With cap and bolts, the rod level. With the shells and the small end, it takes the place of rod_kg."), 0,
          2e7),
    Field("shells_g", T("Shells"), T("Both halves of one big end."), 0, 2e7),
)

PRESSURE = (
    Field("peak_bar", T("Peak pressure"), T("Absolute. It sets the modelled pressure, and is all that the pin needs."),
          1, 1000, usual=(20, 320)),
    Field("compression_ratio", T("Compression ratio"), T("Geometric, for the modelled pressure."), 2, 40),
    Field("intake_bar", T("Intake pressure"), T("Absolute, for the modelled pressure."), 0.1, 10, 1.0),
    Field("combustion_start_deg", T("Start of combustion"),
          T("Of the modelled pressure; negative before top dead centre."), -45, 10, -15.0),
    Field("torque_nm", T("Brake torque"),
          T("Of the whole engine. It sets the modelled peak; or, beside peak_bar, the start of combustion."), TINY,
          1e8),
    Field("power_kw", T("Brake power"), T("At this speed, in place of the torque."), TINY, 1e6),
    Field("losses_bar", T("Friction and pumping"),
          T("As a mean pressure, added to that of the brake output: 1 to 3 bar."), 0, 10, 1.6),
    Field("trace", T("Trace file"),
          T("Pressure against crank angle, relative to the case's folder. Or a list, with trace_rpm."), kind="texts"),
    Field("trace_rpm", T("Speeds of the traces"),
          T("One for each trace, which is checked at that speed. The pressure is interpolated between them."), TINY,
          200_000, kind="numbers"),
)

READING = (
    choice("unit", T("Pressure unit"), T("Needed when the file does not state it."), stated_units.names_of("pressure"),
           spelling=stated_units.name_of),
    Field("column", T("Column to use"),
          T("Its heading or its number from 1; 2-9 for cycles to average. Of a load table: the fx of a pair."),
          kind="text", is_one_for_each_trace=True),
    Field("point", T("Point in the file"), T("Its number from 1, when several loads or speeds lie end to end."), 1,
          100_000, kind="integer", is_one_for_each_trace=True),
    Field("firing_deg", T("Firing angle in the trace"),
          T("The trace's angle at firing top dead centre. If left out: the dead centre nearest the peak."), -1e6, 1e6),
    choice("cycle", T("Cycle to use"), T("Of a trace with many: their mean, or the one with the highest peak."),
           ("mean", "worst"), "mean"),
    Field("angle_column", T("Angle column"), T("Its heading, or its number from 1, when it is not the first."),
          kind="text"),
    Field("sheet", T("Sheet"), T("Of a workbook that holds several tables."), kind="text", is_one_for_each_trace=True),
    choice("decimal", T("Decimal mark"), T("Needed when numbers such as 1,234 leave it open."), ("point", "comma")),
)

LAYOUT = (
    choice("preset", T("Preset"), T("A usual engine: its cylinders, firing order and angles. Your own keys win."),
           tuple(PRESETS)),
    choice("arrangement", T("Arrangement"),
           T("A boxer has a throw for each cylinder. If left out: a V if there is a bank angle."),
           ("inline", "v", "boxer")),
    choice("numbering", T("Numbering"),
           T("alternate: 1 and 2 are the first of each bank. by_bank: one bank, then the other."),
           ("alternate", "by_bank"), "alternate"),
    Field("firing_order", T("Firing order"), T("Such as 1-3-4-2, in the maker's numbering."), 1, 24, kind="numbers"),
    Field("throw_angles_deg", T("Throw angles"),
          T("How far each throw trails the first, such as 0; 180; 180; 0. If left out: even firing."), -720, 720,
          kind="numbers"),
    Field("bank_angle_deg", T("Bank angle"),
          T("The second bank lies this far past the first, as the crank turns. For even firing its sign is found."),
          -180, 180, 0.0),
    Field("split_pin_deg", T("Split-pin angle"),
          T("In a V, how far an even cylinder's crankpin trails its neighbour's."), -180, 180, 0.0),
    Field("throw_spacing_mm", T("Throw spacing"), T("From one throw to the next. The free moments need it."), 2, 10_000,
          symbol="e"),
    Field("counterweight_kg_mm", T("Counterweight"),
          T("Unbalance of a bare throw, opposite its crankpin and net of pin and webs. One value, or one a throw."),
          -1e8, 1e8, (0.0,), kind="numbers"),
    Field("cylinder_places_mm", T("Cylinders' places"),
          T("Along the shaft, by cylinder number. If left out: at their throws, the first at 0."), -1e5, 1e5,
          kind="numbers"),
    Field("mains", T("Main bearings"),
          T("How many. If left out: one each side of each throw, but two in a boxer twin."), 2, 25, kind="integer"),
    Field("main_places_mm", T("Main bearings' places"), T("Along the shaft, when they do not part the throws evenly."),
          -1e5, 1e5, kind="numbers"),
    Field("counterweight_angles_deg", T("Counterweights' angles"),
          T("From cylinder 1's crankpin, in the direction of rotation. counterweight_kg_mm then lists each weight."),
          -360, 360, kind="numbers"),
    Field("counterweight_places_mm", T("Counterweights' places"),
          T("Along the shaft; one on the flywheel lies beyond the last main."), -1e5, 1e5, kind="numbers"),
    Field("balancer_kg_mm", T("Balance shafts' weights"), T("The unbalance of each."), 0, 1e8, kind="numbers"),
    Field("balancer_ratios", T("Their speeds"), T("Turns for one of the crank, negative against it: 2; -2 for a four."),
          -2, 2, kind="numbers"),
    Field("balancer_angles_deg", T("Their angles"),
          T("From cylinder 1's axis, with its crankpin on that axis: 180 points away from the head."), -360, 360,
          kind="numbers"),
    Field("balancer_places_mm", T("Their places"), T("Along the shaft. If left out: the engine's middle."), -1e5, 1e5,
          kind="numbers"),
)
