"""Pinned joints and cotter joints."""

from typing import Annotated, NamedTuple

import numpy as np

from costing.arrays import Real
from costing.formulas.names import label_of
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
from costing.sizing.elements.shared.free_sizes import next_size, smallest_passing
from costing.sizing.elements.shared.strength import DEFAULT_SAFETY_FACTOR, SafetyFactor, YieldStrength
from costing.sizing.formulas import joints
from costing.sizing.formulas.sections import round_section_modulus
from costing.sizing.formulas.standard_sizes import BAR_DIAMETERS, FLAT_SIZES


@element(
    diameter=Output("mm", "Diameter of the pin, given or found"),
    shear_diameter=Output("mm", "The diameter that just passes in shear"),
    shear_stress=Output("MPa", "Mean shear stress in the pin"),
    thickness=Output("mm", "Of the eye or each plate, given or found"),
    required_thickness=Output("mm", "The thickness that just passes in bearing"),
    fork_thickness=Output("mm", "Of each cheek, given or found"),
    required_fork_thickness=Output("mm", "The cheek that just passes in bearing"),
    bearing_stress=Output("MPa", "Largest mean pressure in a hole"),
    bending_stress=Output("MPa", "Bending stress in the pin"),
    grip=Output("mm", "Length of the pin within the plates"),
)
def pin(
    *,
    force: Annotated[Real, Input("N", "Force that the joint carries", closed=True)],
    joint: Annotated[
        str,
        Choice(
            ("lap", "fork", "tight fork"),
            "Two plates side by side (single shear), or an eye in a fork in which the pin is loose or tight",
        ),
    ] = "lap",
    diameter: Annotated[
        Real | None, Input("mm", "Diameter of the pin; leave out to have a bar size found")
    ] = None,
    thickness: Annotated[
        Real | None, Input("mm", "Of the eye, or of each plate of a lap; leave out to have it found")
    ] = None,
    fork_thickness: Annotated[
        Real | None, Input("mm", "Of each cheek of a fork; leave out to have it found")
    ] = None,
    gap: Annotated[Real, Input("mm", "Clearance between neighbouring plates", closed=True)] = 0.0,
    yield_strength: Annotated[Real, Input("MPa", "Yield strength of the pin")],
    plate_yield_strength: Annotated[
        Real | None, Input("MPa", "Yield strength of the plates; without it only shear is checked")
    ] = None,
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
) -> Outcome:
    """A solid pin and the plates that it joins, in shear, bearing and bending.

    Mean shear is held to half the pin's yield strength, bending to all of it, and the pressure in the holes
    to the yield strength of the weaker material. The moment is F (t + gap) / 2 in a lap, and in a fork
    F (t + 2 cheek + 4 gap) / 8 (EN 1993-1-8), without the cheeks if they hold the pin tight. The plates'
    edges are not checked for tearing out, and a joint that turns under load needs a bush against wear.
    """
    if plate_yield_strength is None and (thickness is not None or fork_thickness is not None):
        raise MissingInputError("Give plate_yield_strength, so that the plates can be checked.")
    if joint == "lap" and fork_thickness is not None:
        raise MissingInputError("A lap has no fork_thickness. Did you mean joint: fork?")
    planes = 1.0 if joint == "lap" else 2.0

    def judge(size: Real) -> Outcome:
        shear = joints.pin_shear_stress(force, size, planes)
        needed = size * np.sqrt(safety_factor * shear / (yield_strength / 2))
        results = {"diameter": size, "shear_diameter": needed, "shear_stress": shear}
        checks = [Check("Shear", safety_factor * shear, yield_strength / 2, "MPa")]
        if plate_yield_strength is not None:
            strength = np.minimum(yield_strength, plate_yield_strength)
            required = safety_factor * force / (size * strength)
            results |= _plates(force, size, joint, required, thickness, fork_thickness, gap)
            checks += [
                Check("Bearing", safety_factor * results["bearing_stress"], strength, "MPa"),
                Check("Bending", safety_factor * results["bending_stress"], yield_strength, "MPa"),
            ]
        return Outcome(results, checks)

    if diameter is None:
        diameter = smallest_passing(BAR_DIAMETERS, lambda size: judge(size).checks)
    return judge(diameter)


def _plates(
    force: Real, diameter: Real, joint: str, required: Real, eye: Real | None, cheek: Real | None, gap: Real
) -> dict[str, Real]:
    """The plates' thicknesses, given or the least in stock, and the stresses that follow from them."""
    eye = next_size(required, FLAT_SIZES) if eye is None else eye
    results = {"thickness": eye, "required_thickness": required}
    moment: Real
    if joint == "lap":
        bearing_length, moment, grip = eye, force * (eye + gap) / 2, 2 * eye + gap
    else:
        cheek = next_size(required / 2, FLAT_SIZES) if cheek is None else cheek
        results |= {"fork_thickness": cheek, "required_fork_thickness": required / 2}
        bearing_length, grip = np.minimum(eye, 2 * cheek), eye + 2 * (cheek + gap)
        moment = joints.clevis_pin_moment(force, eye, cheek if joint == "fork" else 0.0, gap)
    return results | {
        "bearing_stress": joints.pin_bearing_stress(force, diameter, bearing_length),
        "bending_stress": moment / round_section_modulus(diameter),
        "grip": grip,
    }


_USUAL = joints.CotterJoint()
_COTTER_DIMENSIONS = {
    "spigot_diameter": "Diameter of the spigot",
    "socket_diameter": "Outer diameter of the socket",
    "spigot_collar_diameter": "Diameter of the spigot's collar",
    "socket_collar_diameter": "Diameter of the socket's collar",
    "spigot_collar_thickness": "Thickness of the spigot's collar",
    "spigot_end": "Length of the spigot beyond its slot",
    "socket_end": "Length of the socket beyond its slot",
    "cotter_width": "Mean width of the cotter",
    "cotter_thickness": "Thickness of the cotter",
}
_MODE_NAMES = {mode: label_of(mode) for mode in _USUAL.resisting_areas()}


def _size(name: str) -> Input:
    return Input("mm", f"{_COTTER_DIMENSIONS[name]}; {getattr(_USUAL, name):g} rod diameters if left out")


class _CotterSizes(NamedTuple):
    """The dimensions of a cotter joint that a step may give, in the order of `CotterJoint`."""

    spigot_diameter: Annotated[Real | None, _size("spigot_diameter")] = None
    socket_diameter: Annotated[Real | None, _size("socket_diameter")] = None
    spigot_collar_diameter: Annotated[Real | None, _size("spigot_collar_diameter")] = None
    socket_collar_diameter: Annotated[Real | None, _size("socket_collar_diameter")] = None
    spigot_collar_thickness: Annotated[Real | None, _size("spigot_collar_thickness")] = None
    spigot_end: Annotated[Real | None, _size("spigot_end")] = None
    socket_end: Annotated[Real | None, _size("socket_end")] = None
    cotter_width: Annotated[Real | None, _size("cotter_width")] = None
    cotter_thickness: Annotated[Real | None, _size("cotter_thickness")] = None


@element(
    diameter=Output("mm", "Diameter of the rods, given or found"),
    **{name: Output("mm", meaning) for name, meaning in _COTTER_DIMENSIONS.items()},
    **{mode: Output("MPa", f"{name} stress") for mode, name in _MODE_NAMES.items()},
)
def cotter_joint(
    *,
    force: Annotated[Real, Input("N", "Force along the rods", closed=True)],
    diameter: Annotated[
        Real | None, Input("mm", "Diameter of the rods; leave out to have a bar size found")
    ] = None,
    given: _CotterSizes,
    yield_strength: YieldStrength,
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
) -> Outcome:
    """A socket and spigot cotter joint between two rods, in its eleven modes of failure.

    The modes and the usual proportions are those of Khurmi and Gupta, A Textbook of Machine Design, chapter
    12. Tension, crushing and bending are held to yield and shear to half of it, with all parts of one
    material. The joint carries a steady force along the rods; torque and bending are not covered.
    """
    if diameter is None and any(size is not None for size in given):
        raise MissingInputError("Give the rods' diameter too, or leave out all of the joint's dimensions.")

    def judge(rod: Real) -> Outcome:
        sizes = (ratio * rod if size is None else size for ratio, size in zip(_USUAL[1:], given, strict=True))
        joint = joints.CotterJoint(rod, *sizes)
        areas = joint.resisting_areas()
        stresses: dict[str, Real] = {mode: force / np.where(a > 0, a, np.inf) for mode, a in areas.items()}
        checks = [
            Check(name, safety_factor * stresses[mode], yield_strength / (2 if "shear" in mode else 1), "MPa")
            for mode, name in _MODE_NAMES.items()
        ]
        return Outcome(joint._asdict() | stresses, checks, _cotter_conditions(joint, areas))

    if diameter is None:
        diameter = smallest_passing(BAR_DIAMETERS, lambda size: judge(size).checks)
    return judge(diameter)


def _cotter_conditions(joint: joints.CotterJoint, areas: dict[str, Real]) -> list[Condition]:
    around_the_spigot = [
        Condition(getattr(joint, name) > joint.spigot_diameter, f"{name} must exceed spigot_diameter.", name)
        for name in ("socket_diameter", "spigot_collar_diameter", "socket_collar_diameter")
    ]
    slot = Condition(
        areas["spigot_tension"] > 0, "The slot leaves nothing of the spigot.", "cotter_thickness"
    )
    return [*around_the_spigot, slot]
