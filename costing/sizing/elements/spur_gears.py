"""A pair of spur or helical gears, rated by the factors of ISO 6336."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, NamedTuple

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Check, Condition, Input, Outcome, Output, element
from costing.sizing.elements.shared.free_sizes import smallest_passing
from costing.sizing.formulas import gear_geometry
from costing.sizing.formulas import gear_strength as strength


class _Gear(NamedTuple):
    teeth: Real
    shift: Real
    tip_factor: Real | None


@dataclass(frozen=True)
class _Mesh:
    """What the shape of the teeth decides, whatever their size."""

    pinion: _Gear
    wheel: _Gear
    pressure_angle: Real
    helix_angle: Real

    @property
    def angles(self) -> tuple[Real, Real]:
        return self.pressure_angle, self.helix_angle

    @property
    def sums(self) -> tuple[Real, Real]:
        return self.pinion.teeth + self.wheel.teeth, self.pinion.shift + self.wheel.shift

    @cached_property
    def working_angle(self) -> Real:
        return gear_geometry.gear_working_angle(*self.sums, *self.angles)

    @cached_property
    def contact_ratio(self) -> Real:
        pinion, wheel = self.pinion, self.wheel
        return gear_geometry.gear_contact_ratio(
            pinion.teeth, wheel.teeth, pinion.shift, wheel.shift, *self.angles
        )

    @cached_property
    def base_cosine(self) -> Real:
        return np.cos(strength.base_helix_angle(*self.angles))

    @cached_property
    def tip_factors(self) -> list[Real]:
        virtual = 1 / (self.base_cosine**2 * np.cos(self.helix_angle))
        return [
            strength.gear_tip_factor(teeth * virtual, shift, self.pressure_angle) if given is None else given
            for teeth, shift, given in (self.pinion, self.wheel)
        ]

    @cached_property
    def single_contact_factor(self) -> Real:
        """The greater of ZB and ZD, were the teeth straight."""
        teeth = self.pinion.teeth, self.wheel.teeth
        rolls = [
            gear_geometry.tip_roll_angle(gear.teeth, gear.shift, *self.angles)
            for gear in (self.pinion, self.wheel)
        ]
        pinion, wheel = (
            strength.single_contact_factor(
                teeth[own], teeth[1 - own], rolls[own], rolls[1 - own], self.contact_ratio, self.working_angle
            )
            for own in (0, 1)
        )
        return np.maximum(np.maximum(pinion, wheel), 1.0)

    def stresses(self, torque: Real, module: Real, width: Real, elasticity: Real) -> dict[str, Real]:
        """The stresses and their factors, for a torque that includes the load factors."""
        diameter = gear_geometry.gear_pitch_diameter(module, self.pinion.teeth, self.helix_angle)
        force = gear_geometry.gear_tangential_force(torque, diameter)
        overlap = np.minimum(width * np.sin(self.helix_angle) / (np.pi * module), 1.0)
        root_ratio = strength.gear_root_ratio_factor(self.contact_ratio / self.base_cosine**2)
        root_helix = 1 - overlap * np.degrees(self.helix_angle) / 120
        pinion_root, wheel_root = (
            strength.gear_root_stress(force, width, module, tip, root_ratio) * root_helix
            for tip in self.tip_factors
        )
        zone = strength.gear_zone_factor(self.working_angle, *self.angles)
        contact_ratio = strength.gear_contact_ratio_factor(self.contact_ratio, overlap)
        single = 1 + (self.single_contact_factor - 1) * (1 - overlap)
        factors = zone * elasticity * contact_ratio * single / np.sqrt(np.cos(self.helix_angle))
        ratio = self.wheel.teeth / self.pinion.teeth
        return {
            "root_ratio_factor": root_ratio,
            "contact_ratio_factor": contact_ratio,
            "zone_factor": zone,
            "root_stress": pinion_root,
            "wheel_root_stress": wheel_root,
            "contact_stress": strength.gear_contact_stress(force, width, diameter, ratio, factors),
        }

    def geometry_and_forces(self, torque: Real, module: Real) -> dict[str, Real]:
        diameter = gear_geometry.gear_pitch_diameter(module, self.pinion.teeth, self.helix_angle)
        ratio = self.wheel.teeth / self.pinion.teeth
        tangential = gear_geometry.gear_tangential_force(torque, diameter)
        radial = gear_geometry.gear_radial_force(tangential, *self.angles)
        return {
            "ratio": ratio,
            "pinion_diameter": diameter,
            "wheel_diameter": diameter * ratio,
            "centre_distance": gear_geometry.gear_centre_distance(module, *self.sums, *self.angles),
            "contact_ratio": self.contact_ratio,
            "wheel_torque": torque * ratio,
            "tangential_force": tangential,
            "radial_force": radial,
            "axial_force": tangential * np.tan(self.helix_angle),
            "force": np.hypot(tangential, radial),
        }

    def conditions(self) -> list[Condition]:
        ratio = self.contact_ratio
        found = [
            Condition(
                ratio >= 1, "The contact ratio is under 1. Use more teeth or less shift.", "pinion_teeth"
            )
        ]
        # Five sixths of the theoretical limit, 14 teeth at 20 degrees, is where undercut begins to matter.
        limit = (
            5 / 6 * 2 * np.cos(self.helix_angle) / np.sin(gear_geometry.transverse_angle(*self.angles)) ** 2
        )
        for name, gear in (("pinion", self.pinion), ("wheel", self.wheel)):
            message = f"The {name} is undercut, and weaker than shown. Give it more teeth or more shift."
            whole = gear.teeth >= np.floor(limit * (1 - 1.2 * gear.shift))
            found.append(Condition(whole, message, f"{name}_teeth", fatal=False))
        return found


@element(
    module=Output("mm", "normal module"),
    face_width=Output("mm", "width in mesh"),
    ratio=Output("", "wheel teeth over pinion teeth"),
    pinion_diameter=Output("mm", "pitch diameter of the pinion"),
    wheel_diameter=Output("mm", "pitch diameter of the wheel"),
    centre_distance=Output("mm", "between the shafts"),
    contact_ratio=Output("", "transverse contact ratio"),
    wheel_torque=Output("N m", "torque on the wheel, before losses"),
    wheel_speed=Output("rpm", "speed of the wheel"),
    power=Output("W", "power at the pinion"),
    tangential_force=Output("N", "tooth force along the pitch circle"),
    radial_force=Output("N", "force that parts the gears"),
    axial_force=Output("N", "thrust of helical teeth"),
    force=Output("N", "resultant across each shaft"),
    root_ratio_factor=Output("", "Y epsilon"),
    contact_ratio_factor=Output("", "Z epsilon"),
    zone_factor=Output("", "ZH"),
    root_stress=Output("MPa", "at the root of the pinion's teeth"),
    wheel_root_stress=Output("MPa", "at the root of the wheel's teeth"),
    contact_stress=Output("MPa", "Hertz stress on the flanks"),
)
def spur_gears(
    torque: Annotated[Real, Input("N m", "torque on the pinion", closed=True)],
    pinion_teeth: Annotated[Real, Input("", "teeth of the driving gear", low=10, closed=True, whole=True)],
    wheel_teeth: Annotated[Real, Input("", "teeth of the driven gear", low=10, closed=True, whole=True)],
    allowable_root_stress: Annotated[Real, Input("MPa", "fatigue strength of the weaker gear's tooth root")],
    allowable_contact_stress: Annotated[Real, Input("MPa", "pitting strength of the softer gear's flank")],
    module: Annotated[
        Real | None, Input("mm", "normal module; the smallest of ISO 54 that passes, if left out")
    ] = None,
    face_width: Annotated[
        Real | None, Input("mm", "width in mesh; ten modules, as stock gears have, if left out")
    ] = None,
    speed: Annotated[Real | None, Input("rpm", "speed of the pinion")] = None,
    pressure_angle: Annotated[
        Real, Input("deg", "normal pressure angle", low=math.radians(14), high=math.radians(25), closed=True)
    ] = gear_geometry.PRESSURE_ANGLE,
    helix_angle: Annotated[Real, Input("deg", "0 for spur gears", high=math.radians(30), closed=True)] = 0.0,
    pinion_shift: Annotated[
        Real, Input("", "profile shift coefficient of the pinion", high=0.7, closed=True)
    ] = 0.0,
    wheel_shift: Annotated[
        Real, Input("", "profile shift coefficient of the wheel", high=0.7, closed=True)
    ] = 0.0,
    pinion_tip_factor: Annotated[
        Real | None, Input("", "YFa x YSa from a chart, in place of the computed one", low=1)
    ] = None,
    wheel_tip_factor: Annotated[Real | None, Input("", "the same for the wheel", low=1)] = None,
    modulus: Annotated[Real, Input("GPa", "Young's modulus; by default that of steel in ISO 6336")] = 206e9,
    wheel_modulus: Annotated[Real | None, Input("GPa", "that of the wheel, if it differs")] = None,
    poisson_ratio: Annotated[Real, Input("", "of both gears", high=0.5)] = 0.3,
    load_factor: Annotated[
        Real,
        Input("", "product of the application, dynamic and load distribution factors", low=1, closed=True),
    ] = 1.0,
    safety_factor: Annotated[
        Real, Input("", "on the load: its square root acts on contact stress", low=1, closed=True)
    ] = 1.5,
) -> Outcome:
    """A pair of external spur or helical gears: geometry, forces, root stress and contact stress.

    Contact stress follows ISO 6336-2, at the worst point of single tooth contact. Root stress takes the load
    at the tip, with the factors YFa, YSa, Y epsilon and Y beta of DIN 3990-3. Shock, speed and misalignment
    count only through `load_factor`, which is 1 for a slow, smooth, well aligned drive. Life, size and
    lubrication factors belong in the allowable stresses. Scuffing and wear are not checked.
    """
    pinion = _Gear(pinion_teeth, pinion_shift, pinion_tip_factor)
    mesh = _Mesh(pinion, _Gear(wheel_teeth, wheel_shift, wheel_tip_factor), pressure_angle, helix_angle)
    mate_modulus = modulus if wheel_modulus is None else wheel_modulus
    elasticity = strength.gear_elasticity_factor(modulus, mate_modulus, poisson_ratio)

    def rate(size: Real) -> Outcome:
        width = 10 * size if face_width is None else face_width
        found = mesh.stresses(torque * load_factor, size, width, elasticity)
        root = np.maximum(found["root_stress"], found["wheel_root_stress"]) * safety_factor
        contact = found["contact_stress"] * np.sqrt(safety_factor)
        checks = [
            Check("Tooth root", root, allowable_root_stress, "MPa"),
            Check("Tooth flank", contact, allowable_contact_stress, "MPa"),
        ]
        return Outcome({"module": size, "face_width": width, **found}, checks)

    if module is None:
        module = smallest_passing(gear_geometry.MODULES, lambda size: rate(size).checks)
    rated = rate(module)
    results = {**rated.results, **mesh.geometry_and_forces(torque, module)}
    if speed is not None:
        results |= {"wheel_speed": speed / results["ratio"], "power": torque * speed}
    return Outcome(results, rated.checks, mesh.conditions())
