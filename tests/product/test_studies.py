import csv
import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import openpyxl
import pytest
import samples
from pytest import approx

import xlcalc
from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.case.casefile import dict_case
from xlcalc.findings.examine import examine
from xlcalc.report.study import as_json
from xlcalc.studies import executors, variants
from xlcalc.studies.kinds import run_study

LOADS, RPM, DIAMETER, LENGTH, CLEARANCE, VISCOSITY = samples.big_end()
PLAIN = {"oil__viscosity_mpas": 7.5, "big_end__diameter_mm": 52}


def study(*sections, progress=lambda *_: None, workers=None, scheduler=None, **changes):
    return run_study(samples.case_of(*sections, **changes), progress, workers, scheduler)


def sweep(key, low, high, points):
    return {"study__kind": "sweep", "study__vary": key, "study__low": low, "study__high": high, "study__points": points}


def points(found):
    names, *rows = found.rows()
    return [dict(zip(names, row, strict=True)) for row in rows]


def figures(found):
    return {figure.id.removeprefix("study."): figure.value for figure in found.part.figures}


def test_a_sweep_of_two_inputs_gives_what_single_calls_do(run, demo):
    demo.write_text(
        demo.read_text().partition("[oil]")[0].replace("max_rpm = 4600", "").replace("rpm = 2200", "rpm = 3600")
        + "[oil]\nviscosity_mpas = 7.5\n[big_end]\nlength_mm = 23\nradial_clearance_um = 24\n"
    )
    flags = (
        "--kind sweep --vary big_end.radial_clearance_um --low 15 --high 35 --points 3 --vary2 oil.viscosity_mpas "
        "--low2 5 --high2 9 --points2 2 --part big_end --json"
    )
    code, out, _ = run("study", demo, *flags.split())
    found = json.loads(out)["points"]
    assert code == 0 and len(found) == 6
    for point in found:
        alone = xl.BEARING_HMIN(
            LOADS, RPM, DIAMETER, LENGTH, point["big_end.radial_clearance_um"], point["oil.viscosity_mpas"]
        )
        assert point["big_end.min_film"] == approx(alone)
    assert openpyxl.load_workbook(demo.with_name("engine-study.xlsx"))["Study"]._charts
    with demo.with_name("engine-study.csv").open(encoding="utf-8-sig") as stream:
        assert [float(row["big_end.min_film"]) for row in csv.DictReader(stream)] == [
            point["big_end.min_film"] for point in found
        ]


def test_traces_are_interpolated_between_speeds(tmp_path):
    for name, scale in (("slow", 1.0), ("fast", 0.8)):
        (tmp_path / name).write_text(
            "angle,p [bar]\n" + "".join(f"{a},{p * scale}\n" for a, p in samples.pressure()[1:])
        )
    traces = {"pressure__trace": [str(tmp_path / "fast"), str(tmp_path / "slow")], "pressure__trace_rpm": [4000, 2000]}
    found = points(study("pin", **traces, **sweep("engine.rpm", 2000, 5000, 4)))
    peaks = [samples.figures(examine(samples.case_of(**traces, engine__rpm=rpm))) for rpm in (2000, 3000, 4000)]
    assert [one["engine.peak_pressure"] for one in peaks] == approx([110, 99, 88])
    # The strongest trace is checked at its own speed, whatever speed the sweep is at.
    assert [p["pin.boss_pressure"] for p in found[:3]] == approx([xl.GAS_FORCE(110, 83) / (42 * 30)] * 3)
    assert found[3]["verdict"] == "error" and "outside pressure.trace_rpm" in found[3]["reason"]


def test_the_smallest_dimension_is_the_closed_form_rounded_up():
    found = figures(
        study("pin", study__kind="smallest", study__vary="pin.boss_diameter_mm", study__low=25, study__high=60)
    )
    exact = (2 * xl.GAS_FORCE(110, 83) / (np.pi * 40) + 900) ** 0.5
    assert exact <= found["smallest"] < exact + 0.0101
    none = study("pin", study__kind="smallest", study__vary="pin.boss_diameter_mm", study__low=31, study__high=35)
    assert none.failed and "smallest" not in figures(none)


def test_the_best_clearance_beats_its_neighbours_and_grows_with_heat():
    case = {"big_end__diameter_mm": 52, "study__kind": "best_clearance", "study__low": 2, "study__high": 80}
    found = figures(study("oil", "big_end", **case))
    assert found["thermal_clearance"] > found["isothermal_clearance"]
    for factor in (0.9, 1.1):
        near = samples.case_of(
            "oil", "big_end", **case, big_end__radial_clearance_um=found["thermal_clearance"] * factor
        )
        assert samples.figures(examine(near, detail=False))["big_end.min_film"] < found["thermal_film"]


def test_tolerances_against_linear_propagation():
    plan = {
        "study__kind": "tolerances",
        "study__samples": 900,
        "study__viscosity_tolerance": 0.15,
        "study__clearance_tolerance_um": 1.5,
    }
    nominal = xl.BEARING_HMIN(*samples.big_end())
    done = study("big_end", **PLAIN, **plan, big_end__film_limit_um=nominal)
    spread = [
        (
            xl.BEARING_HMIN(LOADS, RPM, DIAMETER, LENGTH, CLEARANCE + c, VISCOSITY + mu)
            - xl.BEARING_HMIN(LOADS, RPM, DIAMETER, LENGTH, CLEARANCE - c, VISCOSITY - mu)
        )
        / 2
        for c, mu in ((0.5, 0), (0, 0.375))
    ]
    found = figures(done)
    assert found["film_deviation"] == approx(np.hypot(*spread), rel=0.08)  # three standard errors, as is the next
    assert found["fail_share"] == approx(50, abs=5)
    assert [id for id in found if id.startswith("influence")] == [
        "influence_viscosity_mpas",
        "influence_radial_clearance_um",
    ]
    assert max(abs(p["big_end.radial_clearance_um"] - 24) for p in points(done)) <= 1.5


def test_tolerances_of_shape_are_seeded():
    plan = {
        "study__kind": "tolerances",
        "study__samples": 10,
        "study__taper_tolerance_um": 1,
        "study__misalignment_tolerance_um": 1,
    }
    first, again = (study("big_end", **PLAIN, **plan, workers=workers) for workers in (1, 2))
    assert first.rows() == again.rows()
    assert all(p["big_end.min_film"] < xl.BEARING_HMIN(*samples.big_end()) * 1.1 for p in points(first))


def test_an_interrupt_keeps_the_finished_points():
    def interrupt(done, _):
        if done >= 5:
            raise KeyboardInterrupt

    found = study("big_end", **PLAIN, **sweep("oil.viscosity_mpas", 4, 9, 30), progress=interrupt, workers=1)
    assert found.interrupted and len(points(found)) == 5 and found.part.charts


def test_a_lost_worker_costs_its_own_points_only(monkeypatch):
    evaluate = variants._evaluate
    monkeypatch.setattr(variants, "_evaluate", lambda *given: 1 / 0 if given[-1] == [(31.0,)] else evaluate(*given))
    with ThreadPoolExecutor(2) as pool:
        trial = variants.Trial(samples.case_of("pin"), None, ["pin.outer_diameter_mm"], frozenset())
        found = variants.Variants(pool, trial, lambda *_: None)([(30.0,), (31.0,), (32.0,)])
    assert [point.verdict for point in found] == ["pass", "error", "pass"]


@pytest.mark.slow
def test_threads_processes_and_a_dask_cluster_give_identical_results(monkeypatch):
    distributed = pytest.importorskip("distributed")
    plan = PLAIN | sweep("big_end.radial_clearance_um", 0.5, 40, 90)
    threads = study("big_end", **plan).rows()
    assert threads[1][1] == "error" and threads[-1][1] == "pass"
    monkeypatch.setattr(executors, "_MOST_FOR_THREADS", 0)
    assert study("big_end", **plan, workers=2).rows() == threads
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster:
        assert study("big_end", **plan, scheduler=cluster.scheduler_address).rows() == threads


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        (sweep("pin.outer_diameter", 20, 30, 3), "Did you mean pin.outer_diameter_mm"),
        (sweep("pin.outer_diameter_mm", 30, 20, 3), "must be less than"),
        ({"study__kind": "sweep"}, "needs study.vary"),
        ({"study__kind": "best_clearance"}, "needs big_end"),
        (
            sweep("pin.outer_diameter_mm", 20, 30, 5000)
            | {"study__vary2": "engine.rpm", "study__low2": 1, "study__high2": 2, "study__points2": 5000},
            "limit",
        ),
    ],
)
def test_a_bad_plan_is_refused(plan, words):
    with pytest.raises(InputError, match=words):
        study("pin", **plan)


def search(kind, key, low, high):
    return {"study__kind": kind, "study__vary": key, "study__low": low, "study__high": high}


def test_the_largest_torque_is_sought_only_where_the_peak_follows_it():
    with pytest.raises(InputError, match="cannot raise the pressure while peak_bar = 110 fixes it"):
        study("pin", pressure__torque_nm=200, **search("largest", "pressure.torque_nm", 100, 3000))
    free = {"pressure__torque_nm": 200, "pressure__peak_bar": None}
    largest = figures(study("pin", **free, **search("largest", "pressure.torque_nm", 200, 3000)))["largest"]
    near = [samples.case_of("pin", **free | {"pressure__torque_nm": share * largest}) for share in (1, 1.01)]
    assert [examine(case).verdict for case in near] == ["pass", "fail"]


def test_a_sweep_of_speed_holds_the_torque_that_a_power_stands_for():
    outputs = {"pressure__torque_nm": 200}, {"pressure__power_kw": 200 * 3600 * np.pi / 30000}
    by_torque, by_power = (
        points(study("crankshaft", **output, pressure__peak_bar=None, **sweep("engine.rpm", 1500, 4500, 3)))
        for output in outputs
    )
    assert [p["crankshaft.first.web"] for p in by_power] == approx([by_torque[0]["crankshaft.first.web"]] * 3)


def test_the_tolerance_of_viscosity_scatters_an_oil_that_is_given_by_its_grade():
    plan = {"study__kind": "tolerances", "study__samples": 20, "study__viscosity_tolerance": 0.15}
    plan |= {"big_end__diameter_mm": 52, "oil__temperature_c": 120}
    listed = {"oil__viscosity_40c_cst": 96, "oil__viscosity_100c_cst": 14.4, "oil__oil_density_kg_m3": 877}
    by_grade, in_figures = (points(study("big_end", **plan, **oil)) for oil in ({"oil__grade": "10W-40"}, listed))
    films = [point["big_end.min_film"] for point in by_grade]
    assert films == approx([point["big_end.min_film"] for point in in_figures]) and max(films) > 1.05 * min(films)


@pytest.mark.slow
def test_the_best_clearance_of_a_fed_film_keeps_its_feed():
    fed = {
        "big_end__cavitation": "jfo",
        "big_end__nodes_around": 48,
        "big_end__nodes_along": 4,
        "engine__rpm": 2400,
        "pressure__peak_bar": 75,
    }
    oil = {"oil__grade": "10W-40", "oil__supply_c": 90, "oil__supply_gauge_bar": 3.5}
    plan = {"study__kind": "best_clearance", "study__low": 22, "study__high": 26, "big_end__diameter_mm": 52}
    found = figures(study("big_end", **fed, **oil, **plan))
    assert [found[f"{how}_{end}"] for how in ("thermal", "isothermal") for end in ("least", "greatest")] == [22, 26] * 2
    best = {"big_end__radial_clearance_um": found["thermal_clearance"]}
    checked = samples.figures(examine(samples.case_of("big_end", **fed, **oil, **plan, **best), detail=False))
    assert checked["big_end.min_film"] == approx(found["thermal_film"], rel=1e-3)


def test_a_study_may_vary_a_key_in_the_unit_of_the_case():
    inches = {"pin__boss_diameter_mm": None, "pin__boss_diameter_in": 1.7}
    found = figures(study("pin", **inches, **search("smallest", "pin.boss_diameter_in", 1.2, 2.4)))
    assert found["smallest"] == approx((2 * xl.GAS_FORCE(110, 83) / (np.pi * 40) + 900) ** 0.5 / 25.4, abs=1.1e-3)


def test_a_sweep_names_the_keys_of_other_kinds_of_study():
    others = {"study__samples": 50, "study__grades": ["5W-30"], "study__clearance_tolerance_um": 3}
    told = " ".join(map(str, study("pin", **others, **sweep("engine.bore_mm", 80, 84, 2)).part.warnings))
    assert all(key.replace("__", ".") in told for key in others) and "kind = sweep does not read that" in told


def studied(case, **plan):
    return as_json(run_study(dict_case(case | {"study": plan}), lambda done, total: None, workers=1), "en")


def test_a_sweep_of_the_speed_slows_the_pump():
    case = samples.four("big_end", oil={"viscosity_mpas": 6, "supply_gauge_bar": 4}, big_end__hole_diameter_mm=5)
    demand = xlcalc.check(case | {"engine": case["engine"] | {"rpm": 1000}}).checks["oil_system.demand"].value
    case |= {"oil_system": {"pump_l_min": 5.9 * demand}, "big_end": case["big_end"] | {"lining": "sputter"}}
    slow, _ = studied(case, kind="sweep", vary="engine.rpm", low=1000, high=6000, points=2)["points"]
    assert (slow["verdict"], slow["governing"], slow["utilisation"]) == ("fail", "oil_system.demand", approx(6 / 5.9))


def test_the_best_clearance_is_no_tighter_than_the_trade_makes_it():
    """That is 0.075 % of the diameter, or 18 µm on the radius of this crankpin."""
    found = studied(samples.four("oil", "big_end", big_end__lining="sputter"), kind="best_clearance")
    figures = {one["id"]: one for one in found["figures"]}
    assert min(point["big_end.radial_clearance_um"] for point in found["points"]) == approx(18)
    assert figures["study.isothermal_least"]["label"].startswith("Smallest clearance tried")


def test_the_greatest_speed_comes_with_its_piston_speed():
    found = studied(samples.four("crankshaft"), kind="largest", vary="engine.max_rpm", low=6000, high=14000)
    speed = 2 * 0.086 * found["figures"][0]["value"] / 60
    assert any("Mean piston speed" in one and f"{speed:.4g} m/s, against 20" in one for one in found["warnings"])


def test_a_search_of_a_web_beside_one_bearing_still_checks_its_fatigue():
    case = samples.four("crankshaft", "layout", "oil", "big_end", crankshaft__alternating_torque_nm=700, basis="modern")
    case["big_end"] |= {"lining": "sputter"}
    found = studied(case, kind="smallest", vary="crankshaft.web_thickness_mm", low=6.5, high=30, part="big_end")
    assert found["governing"].startswith("fatigue.")
