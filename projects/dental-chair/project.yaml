# Make or buy: a firm that buys in the chair under its dental unit asks whether to build its own.
# The study gives the linkage, its loads and the actuator. All other parts, and all money, are assumed.
format: 1
name: Dental chair
description: A chair on a parallelogram lift, made in place of one that is bought in
source: >-
  J. Krčma, A study of the principles and design of the kinematic structure pantograph lifting dental chair, 2015
currency: EUR
catalogues:
  - ../../catalogues/stock.xlsx
  - ../../catalogues/bearings.xlsx
  - ../../catalogues/drives.xlsx
  - ../../catalogues/fasteners.xlsx
  - ../../catalogues/dental-chair-parts.xlsx
rates: ../../catalogues/rates.xlsx
bom: bom.xlsx
batch: 30

inputs:
  # Loads
  patient_mass: {value: 160 kg, low: 135 kg, high: 200 kg, source: "Krčma, section 1.3.3; the range is assumed"}
  seat_mass: {value: 20 kg, description: The parts of the chair that are lifted, source: "Krčma, section 1.2"}
  equipment_mass: {value: 80 kg, description: The dental unit on the chair, source: "Krčma, section 1.2"}
  load_shift: {value: 300 mm, description: The load's place to either side of pin C, source: "Krčma, section 3.2"}
  lifting_time: {value: 10 s, source: "Krčma, section 1.5"}
  free_fall: {value: 9.81 m/s^2, description: Gravity as the study rounds it}
  # Design
  safety_factor: {value: 3, description: On yield and buckling, source: assumed}
  boss_length: {value: 30 mm, description: Width of an arm at its pins, source: assumed}
  cheek_thickness: {value: 8 mm, description: Plates on either side of an arm, source: assumed}
  base_width: {value: 600 mm, source: assumed}
  # Business
  bought_in_price: {value: 2600, low: 2300, high: 2800, description: What a chair costs today, source: assumed}
  yearly_chairs: {value: 120, low: 80, high: 150, source: assumed}
  fitting_time: {value: 9 h, low: 7 h, high: 13 h, description: To fit and test the first chair, source: assumed}
  development_cost: {value: 90000, low: 70000, high: 140000, source: assumed}
  approval_cost: {value: 40000, low: 30000, high: 70000, description: As a medical device, source: assumed}

sizing:
  # Pins A and C hold the upper arms to the base and to the seat's carrier. Each force is the worst over the
  # stroke, with the load at either side. Arms come in pairs, so each takes half.
  lift: &linkage
    element: parallelogram_lift
    load: (patient_mass + seat_mass + equipment_mass) * free_fall
    load_shift: load_shift
    arm_length: 480 mm
    actuator_radius: 280 mm
    foot_reach: 63.1 mm
    foot_drop: 207.2 mm
    closed_length: 300 mm
    stroke: 150 mm
    lower_pin_drop: 105 mm
    lower_pin_reach: 30 mm
  actuator:
    element: linear_actuator
    force: lift.actuator_force
    stroke: lift.stroke
    time_limit: lifting_time
    select: Linear actuator
    require:
      Fits closed: part.closed_length <= lift.closed_length
      Heaviest patient: patient_mass <= part.rated_push / lift.force_ratio / free_fall - seat_mass - equipment_mass

  # The study stops here. The steps below turn its forces into parts.
  upper_arm:
    element: column
    force: lift.arm_axial_force / 2
    bending_moment: lift.arm_moment / 2
    length: lift.arm_length
    material: Steel S355
    safety_factor: safety_factor
    select: Box tube
    require: {No wider than its boss: part.width <= boss_length}
  lower_arm:
    element: column
    force: lift.lower_arm_compression / 2
    length: lift.arm_length
    material: Steel S355
    safety_factor: safety_factor
    select: Box tube
    require: {No wider than its boss: part.width <= boss_length}
  cross_tube:
    description: Joins the upper arms, and takes the actuator's push at its middle
    element: beam
    span: 300 mm
    loads: [lift.actuator_force]
    material: Steel S355
    safety_factor: safety_factor
    select: Round tube
  upper_pin: &pivot
    element: pin
    force: max(lift.base_pin_force, lift.carrier_pin_force) / 2
    joint: fork
    thickness: boss_length
    fork_thickness: cheek_thickness
    gap: 1 mm
    material: Steel C45
    plate_yield_strength: upper_arm.yield_strength
    safety_factor: safety_factor
  lower_pin:
    <<: *pivot
    force: lift.lower_arm_force / 2
  upper_bush:                      # the pin is turned to the bore of its bush
    element: plain_bush
    radial_load: upper_pin.force
    speed: (lift.arm_angle_open - lift.arm_angle_closed) / actuator.travel_time
    safety_factor: safety_factor
    select: Plain bush
    require:
      Takes the pin: part.bore >= upper_pin.diameter
      Fits the boss: part.length <= boss_length
  lower_bush:
    element: plain_bush
    radial_load: lower_pin.force
    speed: upper_bush.speed
    safety_factor: safety_factor
    select: Plain bush
    require:
      Takes the pin: part.bore >= lower_pin.diameter
      Fits the boss: part.length <= boss_length
  actuator_pin:
    element: pin
    force: lift.actuator_force
    joint: fork
    thickness: 20 mm
    fork_thickness: cheek_thickness
    plate_yield_strength: upper_arm.yield_strength
    safety_factor: safety_factor
    select: Clevis pin
    require: {Long enough: part.length >= actuator_pin.grip + 4 mm}
  back_actuator:
    description: Assumes 60 % of the patient 300 mm from the hinge, and a lever of 90 mm
    element: linear_actuator
    force: 60% * patient_mass * free_fall * 300 mm / 90 mm
    stroke: 150 mm
    select: Linear actuator

unit_costs:
  Fitting and test: {amount: fitting_time * wage, source: assumed}
  Inward freight: {amount: 3% * bom_cost, source: assumed}
  Warranty: {amount: 3% * subtotal, source: assumed}

business:
  period: quarter
  horizon: 8 years
  price: bought_in_price           # each chair made is one that is not bought
  sales: {5: yearly_chairs / 2 / year, 7: yearly_chairs / year}
  investments:
    Development: {amount: development_cost + 2 * prototype.unit_cost, from: 1, until: 3}
    Approval: {amount: approval_cost, period: 4}
    Moulds for covers and cushions: {amount: 16000, period: 4, depreciation: 5 years}
    Jigs and test rig: {amount: 18000, period: 3, depreciation: 5 years}
  fixed_costs:
    Quality system and audits: {amount: 14000 / year, from: 5}
    Floor space: {amount: 7200 / year, from: 5}
  working_capital: batch * bom_cost   # the parts of one batch
  learning_curve: {rate: 92%, labour: unit_costs.fitting_and_test}
  growth: {price: 2%, costs: 2.5%, volume: 3%}
  tax_rate: 21%
  tax_losses: offset               # the firm has other profits
  discount_rate: 9%

requirements:
  Carries the 135 kg of ISO 6875: patient_mass >= 135 kg
  Raises the seat from 400 to 800 mm: mround(lift.lift, 1 mm) >= 800 mm - 400 mm
  Resists 270 N m of sideways tipping when empty: mass * free_fall * base_width / 2 >= 270 N m
  Pays back within five years: payback_months <= 60

stated:                            # the study's peak forces; those on pins A and C are too low
  lift.actuator_force: {value: 7022.15 N, tolerance: 0.5%, source: "Krčma, section 3.3"}
  lift.base_pin_force: {value: 7434.56 N, tolerance: 0.5%, source: "Krčma, section 3.3"}
  lift.carrier_pin_force: {value: 7719.77 N, tolerance: 0.5%, source: "Krčma, section 3.3"}
  lift.lower_arm_force: {value: 9216.93 N, tolerance: 0.5%, source: "Krčma, section 3.3"}
  lift.arm_moment: {value: 510.11 N m, tolerance: 0.5%, source: "Krčma, equation 27"}

scenarios:
  published:                       # the study's actuator, which is too slow, and its load cases one by one
    sizing:
      actuator: {part: LA27}
      load_at_pin: {<<: *linkage, load_shift: 0 mm}
      load_outboard: {<<: *linkage, load_shift: 0 mm, load_offset: load_shift}
    stated:
      load_at_pin.base_pin_force: {value: 6309.99 N, tolerance: 0.5%, source: "Krčma, table 2"}
      actuator.travel_time: {value: 11.53 s, tolerance: 0.5%, source: "Krčma, equation 83"}
  supplier_discount:               # the supplier hears of the plan, and cuts its price by a fifth
    inputs: {bought_in_price: {value: 2080, source: assumed}}
