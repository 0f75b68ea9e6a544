"""`xlcalc export`: the kernel reads the solids back, and ezdxf the drawing."""

import math
import random

import ezdxf
import numpy as np
import pytest
import shapely
from netgen import occ
from pytest import approx
from samples import four, slow_but, values, write_case

from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case
from xlcalc.report.cad import export
from xlcalc.report.cad.pieces import pieces_of

STEEL = 7800e-9  # kg/mm³
ENDS = {"eye_bore_mm": 24, "eye_diameter_mm": 33, "eye_width_mm": 20, "neck_width_mm": 20, "eye_fillet_mm": 18}
ENDS |= {"cap_bore_mm": 51, "cap_wall_mm": 8, "cap_width_mm": 19, "cap_clearance_um": 22, "yield_mpa": 700}
I_BEAM = {"shape": "i", "height_mm": 22, "width_mm": 15, "flange_mm": 4, "web_mm": 4.5}
SHANKS = [I_BEAM, I_BEAM | {"shape": "h"}, {"shape": "round", "height_mm": 17}]
SHANKS += [{"shape": "rectangle", "height_mm": 21, "width_mm": 10}]
WEIGHTS = {"crankshaft__counterweight_radius_mm": 70, "crankshaft__counterweight_span_deg": 150}
WHOLE = four(
    "crankshaft",
    "layout",
    "pin",
    rod=ENDS | I_BEAM,
    bolts={"thread_mm": 8, "pitch_mm": 1, "preload_n": 25e3},
    **WEIGHTS,
)


def random_case(seed):
    dice = random.Random(seed)
    preset = ["inline4", "v8_cross", "v6_60", "single", "boxer4", "inline3"][seed % 6]
    shaft = {"journal_diameter_mm": dice.uniform(48, 65), "journal_length_mm": dice.uniform(20, 30)}
    shaft |= {"crankpin_diameter_mm": 48, "crankpin_length_mm": 44 if preset[0] == "v" else 24}
    shaft |= {"web_width_mm": dice.uniform(60, 100), "web_thickness_mm": dice.uniform(12, 24)}
    options = [
        {"crankpin_bore_mm": dice.uniform(5, 28)},
        {"journal_bore_mm": dice.uniform(5, 28)},
        {"crankpin_fillet_mm": 2, "crankpin_recess_mm": dice.uniform(0.2, 2.5)},
        {"journal_fillet_mm": 3, "journal_recess_mm": dice.uniform(0.2, 2.5)},
        {"counterweight_radius_mm": dice.uniform(35, 80), "counterweight_span_deg": dice.uniform(60, 180)},
    ]
    for option in options:
        shaft |= option if dice.random() < 0.6 else {}
    shaft |= {"interference_um": 60, "web_rim_mm": 6} if seed % 6 == 3 else {}
    layout = {"preset": preset} | ({"throw_spacing_mm": 130} if dice.random() < 0.5 else {})
    case = four(
        "pin", crankshaft=shaft, layout=layout, rod=ENDS | SHANKS[seed % 4], engine__cylinders=None, basis="modern"
    )
    return case | ({"bolts": WHOLE["bolts"]} if dice.random() < 0.6 else {})


def exported(run, folder, case, name, *flags):
    code, out, error = run("export", write_case(folder / "case.toml", case), "-o", folder / name, *flags)
    assert code == 0, error
    return out


def solids_in(path):
    return {solid.name: solid for solid in occ.OCCGeometry(str(path)).shape.solids}


def polar_inertia(solid, about_its_centre):
    steiner = 0 if about_its_centre else solid.mass * (solid.center.x**2 + solid.center.y**2)
    return STEEL * 1e-6 * (solid.inertia[2, 2] + steiner)


@pytest.mark.parametrize("seed", slow_but(range(4), range(24)))
def test_the_kernel_reads_closed_solids_with_the_masses_and_the_inertias_of_xlcalc(run, tmp_path, seed):
    exported(run, tmp_path, case := random_case(seed), "parts.step")
    solids = solids_in(tmp_path / "parts.step")
    assert list(solids) == ["crankshaft", "rod", "pin"]
    for (name, solid), own in zip(solids.items(), pieces_of(build(dict_case(case))).weighed, strict=True):
        assert (
            len(solid.shells) == 1
            or "crankpin_bore_mm" in case["crankshaft"]
            or "journal_bore_mm" in case["crankshaft"]
        )
        assert STEEL * solid.mass == approx(own.mass, rel=0.002)
        assert polar_inertia(solid, name != "crankshaft") == approx(own.inertia, rel=0.002)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [2, 3])
def test_the_faces_of_each_solid_close_without_a_gap(run, tmp_path, seed):
    """The kernel meshes them, and each edge of the mesh then belongs to two triangles."""
    exported(run, tmp_path, random_case(seed), "parts.step")
    for solid in solids_in(tmp_path / "parts.step").values():
        mesh = occ.OCCGeometry(solid).GenerateMesh(curvaturesafety=2, perfstepsend=4)
        corners = mesh.Elements2D().NumPy()["nodes"][:, :3]
        edges = np.sort(np.concatenate([corners[:, pair] for pair in ([0, 1], [1, 2], [2, 0])]), axis=1)
        assert set(np.unique(edges, axis=0, return_counts=True)[1]) == {2}


def test_the_solids_are_the_parts_that_the_check_weighs(run, tmp_path):
    case = WHOLE | {"layout": {"preset": "single"}, "engine": WHOLE["engine"] | {"cylinders": 1}}
    out, found, sizes = exported(run, tmp_path, case, "parts.step"), values(case), case["crankshaft"]
    shaft, rod, pin = solids_in(tmp_path / "parts.step").values()
    journal = STEEL * math.pi / 4 * sizes["journal_diameter_mm"] ** 2 * sizes["journal_length_mm"]
    assert STEEL * shaft.mass == approx(found["throw.mass"] + journal, rel=1e-4)
    assert -STEEL * shaft.mass * shaft.center.x == approx(found["throw.unbalance"], rel=1e-3)
    assert f"Crankshaft: {STEEL * shaft.mass:.4g} kg" in out
    assert (pin.center.x, pin.center.y, rod.center.z) == approx((43 + 139, 0, 0), abs=1e-6)
    assert all(not (one * other).solids for one, other in ((shaft, rod), (rod, pin), (shaft, pin)))


def measurements(path):
    document = ezdxf.readfile(path)
    assert not document.audit().errors
    return document, {round(one.get_measurement(), 3) for one in document.modelspace().query("DIMENSION")}


def test_the_drawing_has_each_size_as_a_dimension(run, tmp_path):
    exported(run, tmp_path, WHOLE, "mm.dxf")
    exported(run, tmp_path, WHOLE, "in.dxf", "--units", "us")
    sizes = [size for key, size in WHOLE["crankshaft"].items() if key.endswith("_mm")]
    sizes += [43, 139, 24, 33, 20, 51, 67, 19, 15, 0.045 * 48, WHOLE["pin"]["pin_length_mm"]]
    for name, code, unit in (("mm.dxf", 4, 1), ("in.dxf", 1, 25.4)):
        document, found = measurements(tmp_path / name)
        assert document.units == code and {round(size / unit, 3) for size in sizes} <= found


@pytest.mark.parametrize("offset", [0, 9])
def test_the_swept_outline_holds_the_rod_at_every_angle_and_touches_it(run, tmp_path, offset):
    """The crank turns clockwise, so its crankpin descends on the right, to which a positive offset moves the pin."""
    exported(run, tmp_path, WHOLE | {"engine": WHOLE["engine"] | {"offset_mm": offset}}, "parts.dxf")
    (swept,) = ezdxf.readfile(tmp_path / "parts.dxf").modelspace().query('*[layer=="swept"]')
    crankpin = 43 * np.exp(1j * np.linspace(0, 2 * np.pi, 1000))[:, None]
    along = (offset - crankpin.real + 1j * np.sqrt(139**2 - (offset - crankpin.real) ** 2)) / 139
    circle, corners = (
        np.exp(1j * np.linspace(0, 2 * np.pi, 200)),
        17.85 * np.array([1, 1, -1, -1]) + 37.5j * np.array([1, -1, 1, -1]),
    )
    rod = (crankpin + along * np.concatenate([33.5 * circle, 139 + 16.5 * circle, corners])).ravel()
    outline = shapely.Polygon(swept.get_points("xy"))
    assert shapely.contains_xy(outline.buffer(0.05), rod.real, rod.imag).all()
    assert outline.bounds == approx((rod.real.min(), rod.imag.min(), rod.real.max(), rod.imag.max()), abs=0.1)


@pytest.mark.parametrize("name", ["parts.step", "parts.dxf"])
def test_only_an_unchanged_export_is_replaced(run, tmp_path, name):
    exported(run, tmp_path, WHOLE, name)
    exported(run, tmp_path, four("pin"), name)
    path = tmp_path / name
    path.write_bytes(edited := path.read_bytes() + b"\n")
    code, _, error = run("export", tmp_path / "case.toml", "-o", path)
    assert code == 2 and "is kept" in error and path.read_bytes() == edited
    exported(run, tmp_path, WHOLE, name, "--force")


def test_without_the_kernel_a_drawing_is_written_and_solids_say_how_to_get_it(run, tmp_path, monkeypatch):
    monkeypatch.setattr(export, "has_kernel", lambda: False)
    exported(run, tmp_path, WHOLE, "parts.dxf")
    code, _, error = run("export", tmp_path / "case.toml", "-o", tmp_path / "parts.step")
    assert code == 2 and 'pip install ".[cad]"' in error and not (tmp_path / "parts.step").exists()


def test_what_has_no_shape_is_named(run, tmp_path):
    out = exported(run, tmp_path, four("crankshaft", "rod"), "parts.dxf")
    assert "rod.eye_bore_mm" in out and "no counterweights" in out and "has one throw" in out
    for case, name, words in ((four("rod"), "rod.dxf", "no part with a shape"), (WHOLE, "parts.iges", "must be named")):
        code, _, error = run("export", write_case(tmp_path / "case.toml", case), "-o", tmp_path / name)
        assert code == 2 and words in error
