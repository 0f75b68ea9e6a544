"""The inputs of [flywheel]."""

from dataclasses import dataclass

from xlcalc.core import MM, Assumption, InputError, T, key, shared
from xlcalc.declare import DENSITY
from xlcalc.physics.geometry import masses

_TENSILE = Assumption(
    usual=250,
    favourable=1000,
    on_both_bases=True,
    manual="250 MPa, that of the grey iron EN-GJL-250 | 1000 MPa, that of a hardened and tempered steel",
)


@dataclass(frozen=True, kw_only=True)
class Flywheel:
    outer: tuple[float, ...] = key(
        "outer_diameters_mm",
        T("Outer diameters of the rings"),
        T("Give one for each ring or disc that turns with the flywheel, such as its rim, its web and a clutch."),
        low=1,
        high=20_000,
        kind="numbers",
    )
    inner: tuple[float, ...] = key(
        "inner_diameters_mm",
        T("Inner diameters of the rings"),
        T("Give one for each ring. By default they are all full discs."),
        low=0,
        high=20_000,
        kind="numbers",
        blank=(),
    )
    widths: tuple[float, ...] = key(
        "widths_mm",
        T("Widths of the rings"),
        T("Give one for each ring, measured along the shaft."),
        low=0.1,
        high=5000,
        kind="numbers",
    )
    density: float = shared(DENSITY)
    tensile: float | None = key(
        "tensile_mpa",
        T("Tensile strength"),
        T("The flywheel's bursting is judged against it. Grey iron has about 250 MPa, and plain steel 500 MPa."),
        low=50,
        high=3000,
        symbol="R_m",
        assumed=_TENSILE,
    )

    @property
    def rings(self) -> list[masses.Ring]:
        inner = self.inner or (0.0,) * len(self.outer)
        for name, sizes in (("inner_diameters_mm", inner), ("widths_mm", self.widths)):
            if len(sizes) != len(self.outer):
                raise InputError(
                    "flywheel.{key} lists {found} values for the {count} of outer_diameters_mm. Give one for each "
                    "ring.",
                    key=name,
                    found=len(sizes),
                    count=len(self.outer),
                )
        rings = list(map(masses.Ring, self.outer, inner, self.widths))
        if hollow := [ring for ring in rings if ring.inner >= ring.outer]:
            raise InputError(
                "flywheel.inner_diameters_mm lists {inner:g}, which leaves no ring. Make it less than its outer "
                "diameter of {outer:g}.",
                inner=hollow[0].inner / MM,
                outer=hollow[0].outer / MM,
            )
        return rings

    @property
    def body(self) -> masses.Body:
        return masses.flywheel(self.rings, self.density)
