"""Spur and bevel teeth rated by Lewis's equation."""

from typing import Annotated, NamedTuple

import numpy as np

from costing.arrays import SLACK, Real, round_up
from costing.sizing.element import (
    Check,
    Choice,
    Condition,
    Input,
    MissingInputError,
    Outcome,
    Output,
    element,
)
from costing.sizing.elements.shared.free_sizes import smallest_passing
from costing.sizing.formulas import gear_geometry
from costing.sizing.formulas.gear_strength import (
    BARTH_SPEED,
    FEWEST_LEWIS_TEETH,
    barth_factor,
    lewis_form_factor,
    lewis_stress,
)

_Teeth = Annotated[Real, Input("", "number of teeth", low=FEWEST_LEWIS_TEETH, closed=True, whole=True)]


class _LewisRating(NamedTuple):
    """The inputs by which Lewis's equation rates a tooth."""

    allowable_root_stress: Annotated[Real, Input("MPa", "bending stress that the teeth may carry")]
    tooth_form: Annotated[str, Choice(("full depth", "stub"), "both of 20 degrees")] = "full depth"
    barth_speed: Annotated[
        Real, Input("m/s", "c in the dynamic factor (c + v) / c: 6.1 for cut teeth, 3.05 for cast")
    ] = BARTH_SPEED
    load_factor: Annotated[
        Real, Input("", "product of the overload and load distribution factors", low=1, closed=True)
    ] = 1.0
    safety_factor: Annotated[Real, Input("", "on the stress", low=1, closed=True)] = 1.5

    def form_factor(self, teeth: Real) -> Real:
        return lewis_form_factor(teeth, stub=self.tooth_form == "stub")

    def check(self, stress: Real) -> Check:
        return Check("Tooth root", stress * self.safety_factor, self.allowable_root_stress, "MPa")


@element(
    face_width=Output("mm", "width of the teeth"),
    required_face_width=Output("mm", "the least that passes"),
    tangential_force=Output("N", "tooth force along the pitch circle"),
    form_factor=Output("", "Y or J"),
    dynamic_factor=Output("", "Kv"),
    root_stress=Output("MPa", "bending stress, load factors included"),
    allowed_force=Output("N", "the greatest tangential force that passes"),
    allowed_power=Output("W", "the power at that force"),
)
def lewis_gear(
    *,
    module: Annotated[Real, Input("mm", "module")],
    teeth: _Teeth,
    torque: Annotated[Real | None, Input("N m", "torque on the gear", closed=True)] = None,
    force: Annotated[Real | None, Input("N", "tangential force, in place of the torque", closed=True)] = None,
    speed: Annotated[Real | None, Input("rpm", "speed of the gear", closed=True)] = None,
    face_width: Annotated[
        Real | None, Input("mm", "the next whole millimetre that passes, if left out")
    ] = None,
    form_factor: Annotated[
        Real | None, Input("", "Y, or a geometry factor J, in place of the tabled Y", high=1)
    ] = None,
    dynamic_factor: Annotated[Real | None, Input("", "Kv, in place of Barth's", low=1, closed=True)] = None,
    rating: _LewisRating,
) -> Outcome:
    """The face width of a spur gear, by Lewis's equation.

    The stress is Kv K F / (b m Y), with Barth's dynamic factor unless one is given (Shigley, section 14-1).
    The tabled Y leaves out the notch at the root, and the flanks are not checked: `spur_gears` does both.
    """
    diameter = gear_geometry.gear_pitch_diameter(module, teeth)
    if torque is not None and force is None:
        force = gear_geometry.gear_tangential_force(torque, diameter)
    elif torque is not None or force is None:
        raise MissingInputError("Give either torque or force.")
    if dynamic_factor is None:
        if speed is None:
            raise MissingInputError("Give speed or dynamic_factor.")
        dynamic_factor = barth_factor(speed * diameter / 2, rating.barth_speed)
    if form_factor is None:
        form_factor = rating.form_factor(teeth)
    unit_stress = lewis_stress(dynamic_factor * rating.load_factor, 1.0, module, form_factor)
    force_per_width = rating.allowable_root_stress / rating.safety_factor / unit_stress
    required = force / force_per_width
    if face_width is None:
        face_width = np.maximum(round_up(required * 1e3), 1.0) / 1e3
    stress = force * unit_stress / face_width
    results = {
        "face_width": face_width,
        "required_face_width": required,
        "tangential_force": force,
        "form_factor": form_factor,
        "dynamic_factor": dynamic_factor,
        "root_stress": stress,
        "allowed_force": force_per_width * face_width,
    }
    if speed is not None:
        results["allowed_power"] = results["allowed_force"] * speed * diameter / 2
    too_wide = "A face wider than 16 modules does not bear evenly. Use a larger module."
    return Outcome(
        results,
        [rating.check(stress)],
        [Condition(face_width <= 16 * module * (1 + SLACK), too_wide, "module", fatal=False)],
    )


def _bevel_loads(
    tangential: Real, mean_radius: Real, cone_angle: Real, overhang: Real | None
) -> dict[str, Real]:
    """What one gear of a bevel pair puts on its shaft."""
    parting = gear_geometry.gear_radial_force(tangential)
    radial, axial = parting * np.cos(cone_angle), parting * np.sin(cone_angle)
    loads = {"cone_angle": cone_angle, "radial_force": radial, "axial_force": axial}
    if overhang is not None:
        # The thrust acts off the axis and away from the apex, so its moment opposes the radial force's.
        at_gear = axial * mean_radius
        at_bearing = np.hypot(tangential * overhang, radial * overhang - at_gear)
        loads["bending_moment"] = np.maximum(at_bearing, at_gear)
    return loads


@element(
    module=Output("mm", "at the outer end"),
    face_width=Output("mm", "length of the teeth"),
    cone_distance=Output("mm", "from the apex to the outer end of the teeth"),
    ratio=Output("", "wheel teeth over pinion teeth"),
    wheel_torque=Output("N m", "torque on the wheel, before losses"),
    wheel_speed=Output("rpm", "speed of the wheel"),
    tangential_force=Output("N", "tooth force at the mean radius"),
    root_stress=Output("MPa", "bending stress in the smaller gear, load factors included"),
    **{
        f"{gear}_{name}": Output(unit, meaning.format(gear))
        for gear in ("pinion", "wheel")
        for name, unit, meaning in (
            ("diameter", "mm", "outer pitch diameter of the {}"),
            ("cone_angle", "deg", "pitch cone angle of the {}"),
            ("radial_force", "N", "force towards the {}'s axis"),
            ("axial_force", "N", "thrust along the {}'s shaft"),
            ("bending_moment", "N m", "greatest moment in the {}'s overhung shaft"),
        )
    },
)
def bevel_gears(
    *,
    torque: Annotated[Real, Input("N m", "torque on the pinion", closed=True)],
    speed: Annotated[Real, Input("rpm", "speed of the pinion", closed=True)],
    pinion_teeth: _Teeth,
    wheel_teeth: _Teeth,
    module: Annotated[
        Real | None, Input("mm", "at the outer end; the smallest of ISO 54 that passes, if left out")
    ] = None,
    face_width: Annotated[Real | None, Input("mm", "a quarter of the cone distance, if left out")] = None,
    pinion_overhang: Annotated[
        Real | None, Input("mm", "from the pinion's bearing to the middle of its teeth")
    ] = None,
    wheel_overhang: Annotated[Real | None, Input("mm", "the same for the wheel")] = None,
    rating: _LewisRating,
) -> Outcome:
    """A pair of straight bevel gears on shafts at right angles: cones, forces and tooth bending.

    Forces act at the mean radius, with a pressure angle of 20 degrees (Shigley, section 13-15). The stress
    is Lewis's for the smaller gear's virtual teeth, z / cos(cone angle), under the force at the outer
    radius, divided by the bevel factor 1 - b / R. The flanks are not checked.
    """
    pinion_angle = gear_geometry.bevel_cone_angle(pinion_teeth, wheel_teeth)
    wheel_angle = np.pi / 2 - pinion_angle
    virtual_teeth = np.minimum(pinion_teeth / np.cos(pinion_angle), wheel_teeth / np.cos(wheel_angle))
    form_factor = rating.form_factor(virtual_teeth)

    def rate(size: Real) -> Outcome:
        cone = gear_geometry.bevel_cone_distance(size, pinion_teeth, wheel_teeth)
        width = cone / 4 if face_width is None else face_width
        diameter = gear_geometry.gear_pitch_diameter(size, pinion_teeth)
        dynamic_factor = barth_factor(speed * diameter / 2, rating.barth_speed)
        force = gear_geometry.gear_tangential_force(torque, diameter) * dynamic_factor
        bevel_factor = np.maximum(1 - width / cone, SLACK)
        stress = lewis_stress(force * rating.load_factor, width, size, form_factor * bevel_factor)
        checks = [
            rating.check(stress),
            Check("Face within a third of the cone", width, cone / 3, "mm"),
        ]
        sizes = {"module": size, "face_width": width, "cone_distance": cone, "pinion_diameter": diameter}
        return Outcome({**sizes, "root_stress": stress}, checks)

    if module is None:
        module = smallest_passing(gear_geometry.MODULES, lambda size: rate(size).checks)
    rated = rate(module)
    results, ratio = dict(rated.results), wheel_teeth / pinion_teeth
    face_share = results["face_width"] / results["cone_distance"]
    mean_radius = results["pinion_diameter"] / 2 * (1 - np.minimum(face_share, 1.0) / 2)
    tangential = torque / mean_radius
    results |= {
        "ratio": ratio,
        "wheel_diameter": results["pinion_diameter"] * ratio,
        "wheel_torque": torque * ratio,
        "wheel_speed": speed / ratio,
        "tangential_force": tangential,
    }
    for gear, loads in (
        ("pinion", _bevel_loads(tangential, mean_radius, pinion_angle, pinion_overhang)),
        ("wheel", _bevel_loads(tangential, mean_radius * ratio, wheel_angle, wheel_overhang)),
    ):
        results |= {f"{gear}_{name}": value for name, value in loads.items()}
    past_apex = "The teeth reach past the apex of the cone. Use a narrower face or a larger module."
    return Outcome(results, rated.checks, [Condition(face_share < 1, past_apex, "face_width")])
