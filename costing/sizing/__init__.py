"""Formulas of preliminary machine design, on SI numbers or arrays of them.

The public ones are those of `__all__`. They do not check their arguments: each docstring gives the range in
which its formula holds. "Shigley" is Budynas and Nisbett, Shigley's Mechanical Engineering Design. A reference
says where a method comes from; it was not checked against the book or standard itself.
"""

# `__all__` is the one list of public names, so the imports do not repeat it.
# ruff: noqa: F403, F405

from costing.sizing.formulas.bearing_ratings import *
from costing.sizing.formulas.bending import *
from costing.sizing.formulas.buckling import *
from costing.sizing.formulas.fatigue import *
from costing.sizing.formulas.fluid_power import *
from costing.sizing.formulas.gear_geometry import *
from costing.sizing.formulas.gear_strength import *
from costing.sizing.formulas.joints import *
from costing.sizing.formulas.key_strength import *
from costing.sizing.formulas.mechanisms import *
from costing.sizing.formulas.motors import *
from costing.sizing.formulas.sections import *
from costing.sizing.formulas.shaft_stress import *
from costing.sizing.formulas.statics import *
from costing.sizing.formulas.weld_strength import *

__all__ = [
    "air_valve_cv",
    "asme_elliptic_safety",
    "back_rest_torque",
    "barrel_hoop_stress",
    "barrel_wall_needed",
    "barth_factor",
    "beam_response",
    "bearing_equivalent_load",
    "bearing_life",
    "bearing_rating_needed",
    "bearing_reliability_factor",
    "bearing_static_load",
    "bevel_cone_angle",
    "bevel_cone_distance",
    "bolt_stress_area",
    "box_area",
    "box_second_moment",
    "buckling_load",
    "bush_pressure",
    "channel_weak_second_moment",
    "clevis_pin_moment",
    "curved_beam_stress",
    "cylinder_bore_needed",
    "cylinder_force",
    "dc_motor_current",
    "dc_motor_speed",
    "dc_motor_torque",
    "deep_groove_axial_factor",
    "equivalent_torque",
    "euler_load",
    "fatigue_notch_factor",
    "fillet_throat",
    "fillet_weld_capacity",
    "flanged_area",
    "flanged_second_moment",
    "free_air_volume",
    "gear_centre_distance",
    "gear_contact_ratio",
    "gear_contact_ratio_factor",
    "gear_contact_stress",
    "gear_elasticity_factor",
    "gear_mesh_efficiency",
    "gear_pitch_diameter",
    "gear_radial_force",
    "gear_root_ratio_factor",
    "gear_root_stress",
    "gear_tangential_force",
    "gear_tip_factor",
    "gear_working_angle",
    "gear_zone_factor",
    "goodman_safety",
    "i_weak_second_moment",
    "johnson_load",
    "key_crushing_length",
    "key_section",
    "key_shear_length",
    "lever_load",
    "lewis_form_factor",
    "lewis_stress",
    "liquid_valve_cv",
    "marin_reliability_factor",
    "marin_size_factor",
    "marin_surface_factor",
    "max_shear_stress",
    "member_stress",
    "motor_torque_needed",
    "parallelogram_arm_angle",
    "parallelogram_forces",
    "pin_bearing_stress",
    "pin_shear_stress",
    "piston_rod_needed",
    "planar_mobility",
    "pump_flow",
    "pump_power",
    "radius_of_gyration",
    "rectangle_second_moment",
    "rectangle_section_modulus",
    "round_area",
    "round_neutral_radius",
    "round_second_moment",
    "round_section_modulus",
    "round_torsion_stress",
    "scissor_forces",
    "slenderness_ratio",
    "sliding_force",
    "specimen_endurance_limit",
    "square_torsion_constant",
    "square_torsion_stress",
    "transition_slenderness",
    "trapezoid_centroid_radius",
    "trapezoid_neutral_radius",
    "tube_plastic_moment",
    "tube_yield_moment",
    "twist_angle",
    "von_mises_stress",
]
