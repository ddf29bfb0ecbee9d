format: 1
name: Tire changer
description: >-
  A motor-driven turntable and an air press for bus tires. A workshop in Addis Ababa builds one for its own
  use, and is repaid by the fitters' time and the buses' waiting time that it saves.
source: >-
  M. Abebe, K. Akele, M. Solomon, M. Bancha and T. D. Megiso, Design of Tire Changer, gives the concept and
  the loads. It has no money figures: every price, wage and volume here is assumed.
currency: ETB
exchange_rates: {EUR: birr_per_euro}
catalogues:
  - ../../catalogues/bearings.xlsx
  - ../../catalogues/drives.xlsx
  - ../../catalogues/fasteners.xlsx
  - ../../catalogues/fluid-power.xlsx
  - ../../catalogues/gears.xlsx
  - ../../catalogues/stock.xlsx
  - ../../catalogues/tire-changer-parts.xlsx
rates: ../../catalogues/rates.xlsx
bom: bom.xlsx

inputs:
  # Loads
  tire_mass: {value: 150 kg, low: 120 kg, high: 180 kg, description: The heaviest wheel}
  bead_torque:
    value: 2000 N m
    low: 2000 N m
    high: 3000 N m
    description: Works the bead of a 150 kg wheel over its rim; the study's range for heavy tires
  table_torque: {value: bead_torque * tire_mass / 150 kg, source: assumed to grow with the wheel}
  press_force: {value: 1000 N, low: 1000 N, high: 1500 N, description: At the cylinder}
  table_load: tire_mass * 9.81 m/s^2 + lever.load
  rim_diameter: 584.2 mm
  tool_drag: {value: table_torque / (rim_diameter / 2), description: Holds the bead still at the rim}

  # Design
  motor_speed: {value: 1450 rpm, description: Four poles on 50 Hz mains}
  air_pressure: {value: 8 bar, low: 6 bar, high: 10 bar, source: assumed}
  running_life: {value: 1500 h, source: assumed, description: At full torque}
  shaft_shear: {value: 75% * 18% * 560 MPa, description: 18 % of the tensile strength less a quarter for keyways}
  bending_factor: {value: 1.5, description: "On a shaft's bending moment, which reverses as it turns"}
  gear_overhang: {value: 50 mm, source: assumed, description: From a spur pinion to its bearing}
  bevel_overhang: 100 mm
  table_overhang: {value: 150 mm, source: assumed, description: From the bevel wheel to its bearing}
  bearing_span: {value: 300 mm, source: assumed, description: Between the two bearings of a shaft}
  tool_height: {value: 0.9 m, source: assumed, description: Above the foot of the upright}

  # Local prices. An input replaces the rate card's rate of the same name.
  birr_per_euro: {value: 180, low: 160, high: 230, source: assumed}
  import_charges: {value: 25%, low: 15%, high: 45%, source: assumed, description: Freight and duty}
  wage: {value: 100 / h, low: 70 / h, high: 150 / h, source: assumed, description: A fitter with on-costs}
  saw_rate: {value: 200 / h, low: 150 / h, high: 350 / h, source: assumed}
  lathe_rate: {value: 900 / h, low: 600 / h, high: 1500 / h, source: assumed}
  mill_rate: {value: 1100 / h, low: 800 / h, high: 1800 / h, source: assumed}
  welder_rate: {value: 600 / h, low: 400 / h, high: 900 / h, source: assumed}
  painting_rate: {value: 600 / m^2, low: 400 / m^2, high: 900 / m^2, source: assumed}
  electricity: {value: 5 / kWh, low: 3 / kWh, high: 8 / kWh, source: assumed}
  assembly_time: {value: 60 h, low: 40 h, high: 100 h, source: assumed}

  # The workshop's work
  tire_changes: {value: 50 / week, low: 35 / week, high: 70 / week, source: assumed}
  time_by_hand: {value: 45 min, low: 35 min, high: 60 min, source: assumed, description: For two fitters}
  time_by_machine: {value: 15 min, low: 10 min, high: 20 min, source: assumed, description: For one fitter}
  turning_time: {value: 4 min, source: assumed, description: Of the motor for one tire}
  waiting_share: {value: 25%, low: 10%, high: 40%, source: assumed, description: Changes that a bus waits for}
  bus_margin: {value: 700 / h, low: 400 / h, high: 1000 / h, source: assumed, description: Lost while it waits}

sizing:
  # Drive: three spur stages and a bevel pair. Shaft 1 is the motor's end, shaft 5 the turntable's.
  train:
    element: gear_train
    driver_teeth: [22, 15, 15, 25]
    driven_teeth: [66, 60, 45, 63]
    speed: motor_speed
    load_torque: table_torque
  motor:
    element: ac_motor
    torque: table_torque
    speed: train.output_speed
    efficiency: train.efficiency
    select: AC motor
    require: {Runs at the train's speed: part.rated_speed == motor_speed}
  coupling:
    select: Jaw coupling
    require: {Torque: 2 * train.torque_1 <= part.rated_torque}     # twice, for starting
  starter:
    select: Reversing starter
    require: {Power: motor.rated_power <= part.rated_power}

  # Each wheel takes its pinion's module.
  pinion_1: {element: stock_gear, select: Spur gear, needed_teeth: 22, torque: train.torque_1}
  wheel_1: {element: stock_gear, select: Spur gear, needed_teeth: 66, torque: train.torque_2, needed_module: pinion_1.module}
  pinion_2: {element: stock_gear, select: Spur gear, needed_teeth: 15, torque: train.torque_2}
  wheel_2: {element: stock_gear, select: Spur gear, needed_teeth: 60, torque: train.torque_3, needed_module: pinion_2.module}
  pinion_3: {element: stock_gear, select: Spur gear, needed_teeth: 15, torque: train.torque_3}
  wheel_3: {element: stock_gear, select: Spur gear, needed_teeth: 45, torque: train.torque_4, needed_module: pinion_3.module}
  pinion_4: {element: stock_gear, select: Bevel gear, needed_teeth: 25, torque: train.torque_4}
  wheel_4: {element: stock_gear, select: Bevel gear, needed_teeth: 63, torque: train.torque_5, needed_module: pinion_4.module}
  bevel:
    element: bevel_gears
    torque: train.torque_4
    speed: train.speed_4
    pinion_teeth: 25
    wheel_teeth: 63
    module: pinion_4.module
    face_width: pinion_4.face_width
    allowable_root_stress: min(pinion_4.allowable_root_stress, wheel_4.allowable_root_stress)
    pinion_overhang: bevel_overhang
    wheel_overhang: table_overhang

  # Shafts, by the equivalent torque at the bearing next to the overhung gear
  shaft_1:
    element: shaft
    torque: train.torque_1
    bending_moment: bending_factor * pinion_1.force * gear_overhang
    allowable_shear: shaft_shear
  shaft_2:
    element: shaft
    torque: train.torque_2
    bending_moment: bending_factor * pinion_2.force * gear_overhang
    allowable_shear: shaft_shear
  shaft_3:
    element: shaft
    torque: train.torque_3
    bending_moment: bending_factor * pinion_3.force * gear_overhang
    allowable_shear: shaft_shear
  shaft_4:
    element: shaft
    torque: train.torque_4
    bending_moment: bending_factor * bevel.pinion_bending_moment
    allowable_shear: shaft_shear
  shaft_5:
    element: shaft
    torque: train.torque_5
    bending_moment: bending_factor * bevel.wheel_bending_moment
    allowable_shear: shaft_shear
  key_1: {element: parallel_key, torque: train.torque_1, shaft_diameter: shaft_1.diameter, material: Steel C45}
  key_2: {element: parallel_key, torque: train.torque_2, shaft_diameter: shaft_2.diameter, material: Steel C45}
  key_3: {element: parallel_key, torque: train.torque_3, shaft_diameter: shaft_3.diameter, material: Steel C45}
  key_4: {element: parallel_key, torque: train.torque_4, shaft_diameter: shaft_4.diameter, material: Steel C45}
  key_5: {element: parallel_key, torque: train.torque_5, shaft_diameter: shaft_5.diameter, material: Steel C45}

  # Bearings, two a shaft. The worse one carries the overhung gear and half of the wheel between the two.
  bearing_1:
    element: rolling_bearing
    radial_load: pinion_1.force * (1 + gear_overhang / bearing_span)
    speed: train.speed_1
    life: running_life
    service_factor: 1.2
    select: Ball bearing
    require: {Fits the shaft: part.bore >= shaft_1.diameter}
  bearing_2:
    element: rolling_bearing
    radial_load: pinion_2.force * (1 + gear_overhang / bearing_span) + wheel_1.force / 2
    speed: train.speed_2
    life: running_life
    service_factor: 1.2
    select: Ball bearing
    require: {Fits the shaft: part.bore >= shaft_2.diameter}
  bearing_3:
    element: rolling_bearing
    radial_load: pinion_3.force * (1 + gear_overhang / bearing_span) + wheel_2.force / 2
    speed: train.speed_3
    life: running_life
    service_factor: 1.2
    select: Ball bearing
    require: {Fits the shaft: part.bore >= shaft_3.diameter}
  bearing_4:
    element: rolling_bearing
    radial_load: bevel.tangential_force + bevel.pinion_bending_moment / bearing_span + wheel_3.force / 2
    axial_load: bevel.pinion_axial_force
    speed: train.speed_4
    life: running_life
    service_factor: 1.2
    select: Ball bearing
    require: {Fits the shaft: part.bore >= shaft_4.diameter}
  bearing_5:
    element: rolling_bearing
    radial_load: bevel.tangential_force + bevel.wheel_bending_moment / bearing_span + tool_drag / 2
    speed: train.speed_5
    life: running_life
    service_factor: 1.2
    select: Ball bearing
    require: {Fits the shaft: part.bore >= shaft_5.diameter}
  thrust_bearing:
    element: thrust_bearing
    axial_load: table_load + bevel.wheel_axial_force
    speed: train.speed_5
    life: running_life
    select: Thrust bearing
    require: {Fits the shaft: part.bore >= shaft_5.diameter}

  # Turntable
  cotter:
    element: cotter_joint
    description: Joins the turntable to its shaft. Checked for the weight only, not for the torque.
    force: table_load
    diameter: shaft_5.diameter
    material: Steel C45
  table_plate:
    element: beam
    description: Half of the turntable, as a strip that stands out from the shaft
    support: cantilever
    span: 150 mm
    width: 150 mm
    spread_load: table_load / 2 / 150 mm
    material: Steel S235
    select: Plate
    require: {Holds a stud's thread: part.height >= 15 mm}
  ring_weld:
    element: fillet_weld
    pattern: ring
    depth: shaft_5.diameter
    shear: tool_drag
    tension: table_load
    bending_moment: lever.load * rim_diameter / 2 + tool_drag * 75 mm
    torque: train.torque_5
    criterion: maximum shear
    allowable_stress: 70 MPa

  # Frame
  support_plate:
    element: beam
    span: 1080 mm
    width: 480 mm
    loads: [table_load]
    deflection_limit: 3 mm
    material: Steel S235
    select: Plate
  plate_weld:
    element: fillet_weld
    pattern: all round
    depth: support_plate.height
    width: 40 mm
    shear: table_load / 2
    bending_moment: table_load / 2 * 240 mm
    criterion: maximum shear
    allowable_stress: 70 MPa
  upright:
    element: column
    description: A closed section, since the tool's drag twists it too. The twist is not checked.
    force: lever.fulcrum_force
    length: 1.6 m
    ends: fixed-free
    # The press bends it sideways, where it is weaker by no more than width over height.
    bending_moment: tool_drag * tool_height + lever.fulcrum_force * 320 mm * part.height / part.width
    material: Steel S235
    select: Box tube
  upright_bolts:
    element: bolt
    description: The four of its eight bolts that the moment pulls on
    count: 4
    tension: upright.bending_moment / (upright.height + 60 mm)
    shear: tool_drag / 2
    select: Bolt
    require: {Long enough: part.length >= 50 mm, Stands rough use: part.diameter >= 10 mm}

  # Press: the cylinder works a lever, whose fulcrum two arms hold out from the upright.
  press:
    element: air_cylinder
    force: press_force
    pressure: air_pressure
    stroke: 300 mm
    select: Air cylinder
  valve:
    element: air_valve
    bore: press.bore
    stroke: press.stroke
    stroke_time: 2 s
    pressure: air_pressure
    select: Air valve
  lever: {element: lever, effort: press_force, effort_arm: 340 mm, load_arm: 223 mm, hub_radius: 20 mm}
  lever_bar:
    element: member
    bending_moment: lever.effort * (lever.effort_arm - lever.hub_radius)
    material: Steel S235
    select: Flat bar
    require: {Stiff sideways: part.width >= 10 mm}
  arm:
    element: beam
    support: cantilever
    span: 320 mm
    loads: [lever.fulcrum_force / 2]
    material: Steel S235
    select: Flat bar
    require: {Stiff sideways: part.width >= 10 mm}
  fulcrum_pin:
    element: pin
    force: lever.fulcrum_force
    safety_factor: 3
    select: Clevis pin
    require:
      Fills the bush: part.diameter == 20 mm
      Long enough: part.length >= lever_bar.width + 2 * arm.width + 15 mm
  hook:
    element: curved_beam
    force: tool_drag
    inner_radius: 25 mm
    inner_width: 60 mm
    outer_width: 20 mm
    safety_factor: 3
    material: Steel C45

unit_costs:
  Assembly and trials: assembly_time * wage
  Import charges: import_charges * (category.drive + category.gears + category.bearings + category.pneumatics)
  Contingency: {amount: 10% * subtotal, source: assumed}

business:                        # in today's birr, before tax
  period: month
  horizon: 8 years
  investments:
    Machine: {amount: unit_cost, from: 0, until: 2}
    Drawings: {amount: 120 h * 3 * wage, period: 0}
    Installation and training: {amount: 20000 + 40 h * wage, period: 3}
  savings:
    Labour: {amount: tire_changes * (2 * time_by_hand - time_by_machine) * wage, from: 4}
    Repair time: {amount: tire_changes * waiting_share * (time_by_hand - time_by_machine) * bus_margin, from: 4}
  fixed_costs:
    Maintenance: {amount: 4% * unit_cost / year, from: 4}
    Power: {amount: tire_changes * turning_time * motor.rated_power * electricity, from: 4}
  discount_rate: 12%

requirements:
  Pays back within four years: payback_months <= 48

scenarios:
  # The machine costs the same however little it is used.
  small_depot:
    inputs: {tire_changes: 15 / week}

  # With a spare wheel always ready no bus waits, and only the fitters' time is saved.
  labour_only:
    inputs: {waiting_share: 0%}

  # The study's own sizes, priced as the nearest stock parts. Its motor cannot turn a bus tire, so the
  # savings that this scenario counts would not come. See docs/validation/tire-changer.md.
  published:
    inputs:
      table_load: tire_mass * 9.81 m/s^2 + press_force     # the study leaves out the lever's gain
      motor_speed: 1800 rpm
      air_pressure: 10 bar
      shaft_shear: 18% * 560 MPa
      bending_factor: 1
      table_overhang: 515 mm
    sizing:
      # The study sizes the drive for all that its motor gives, with no losses.
      train: {load_torque: null, drive_power: 0.75 kW, mesh_efficiency: 1}
      motor:
        description: The study asks for 2,000 N m or more, and then chooses a motor that gives 358.
        part: AC60-0.75
        speed: 20 rpm
        require: null
      pinion_1: {part: SG-3-22-ST}
      wheel_1: {part: SG-3-66-ST}
      pinion_2: {part: SG-3-15-ST}
      wheel_2: {part: SG-3-60-ST}
      pinion_3: {part: SG-3-15-ST, description: Unhardened flanks pit. The study checks only the root.}
      wheel_3: {part: SG-3-45-ST}
      pinion_4: {part: BG-5-25-ST}
      wheel_4: {part: BG-5-63-ST}
      teeth_1: &teeth
        element: lewis_gear
        teeth: 22
        torque: train.torque_1
        module: 3 mm
        allowable_root_stress: 300 MPa
        form_factor: 0.225
        dynamic_factor: 1.602
        load_factor: 1.2
        safety_factor: 1
      teeth_2: {<<: *teeth, teeth: 15, torque: train.torque_2}
      teeth_3: {<<: *teeth, teeth: 15, torque: train.torque_3}
      stage_1: &stage
        element: spur_gears
        description: At the study's face width, with the stock gears' allowable stresses
        pinion_teeth: 22
        wheel_teeth: 66
        torque: train.torque_1
        module: 3 mm
        face_width: 5 mm
        allowable_root_stress: pinion_1.allowable_root_stress
        allowable_contact_stress: pinion_1.allowable_contact_stress
      stage_2: {<<: *stage, pinion_teeth: 15, wheel_teeth: 60, torque: train.torque_2}
      bevel: {face_width: 38.7 mm, tooth_form: stub, barth_speed: 3 m/s, allowable_root_stress: 250 MPa, safety_factor: 2}
      bevel_draft:
        element: bevel_gears
        description: The 116 mm pinion at a ratio of 2.5, which the study keeps using after it picks module 5
        torque: train.torque_4
        speed: train.speed_4
        pinion_teeth: 26
        wheel_teeth: 65
        module: 116 mm / 26
        face_width: 38 mm
        allowable_root_stress: 250 MPa
        pinion_overhang: bevel_overhang
        wheel_overhang: table_overhang
      bevel_teeth:
        element: lewis_gear
        description: The study's own terms, with the speed in m/s
        module: 5 mm
        teeth: 25
        force: table_load
        face_width: 38.7 mm
        form_factor: pi * (0.175 - 0.841 / 26.963) * 0.75
        dynamic_factor: 1 + train.speed_4 / rad * 58 mm / (3 m/s)
        allowable_root_stress: 250 MPa
        safety_factor: 2
      shaft_1: {diameter: 10 mm, bending_moment: (pinion_1.force + 1.04 N) * 100 mm}    # with the gear's weight
      shaft_2: {diameter: 10 mm, bending_moment: pinion_2.force * 20 mm}
      shaft_3: {diameter: 17 mm, bending_moment: pinion_3.force * 35 mm}
      shaft_4: {diameter: 26 mm, bending_moment: bevel_draft.pinion_bending_moment}
      shaft_5: {diameter: 43 mm, bending_moment: bevel_draft.wheel_bending_moment, torque: bevel_draft.wheel_torque}
      key_1:
        torque: pi / 16 * 42 MPa * (10 mm)^3               # as strong as a mild steel shaft
        width: 4 mm
        height: 4 mm
        ends: square
        allowable_shear: 42 MPa
        allowable_pressure: 70 MPa
      # The study rates two bearings but names neither, so the ones that are priced are still selected.
      large_bearing: &bearing
        element: rolling_bearing
        radial_load: 1861.6 N
        dynamic_rating: 7.8 kN
        speed: train.speed_4
        life: running_life
        service_factor: 1.5
      small_bearing: {<<: *bearing, radial_load: 465.35 N, dynamic_rating: 4 kN, speed: train.speed_2}
      thrust_bearing: {part: "51109", axial_load: table_load}
      cotter: {yield_strength: 320 MPa}
      table_plate:                                         # the study reads its load in N as N/m
        {part: Plate 10, spread_load: table_load / 1 m, yield_strength: 450 MPa, modulus: 200 GPa, require: null}
      ring_weld: {leg: 2 mm, shear: table_load, bending_moment: table_load * 75 mm, tension: null, torque: null}
      support_plate: {part: Plate 10, yield_strength: 690 MPa, modulus: 200 GPa, deflection_limit: null}
      plate_weld: {allowable_stress: 124 MPa}
      upright:
        {part: I 80x200x10, description: null, bending_moment: null, yield_strength: 450 MPa, modulus: 200 GPa}
      upright_bolts: {part: Bolt M10x50 8.8, description: null, count: 8, tension: lever.fulcrum_force, shear: null}
      press: {part: PC-40-300, load_ratio: 1, wall: 3 mm}
      press_as_drawn:
        {element: air_cylinder, force: press_force, pressure: air_pressure, stroke: 300 mm, load_ratio: 1, bore: 36 mm, rod: 20 mm}
      valve: {bore: press_as_drawn.bore, pressure: 120 psi}
      lever_bar: {part: Flat 40x10, yield_strength: 450 MPa}
      arm: {part: Flat 40x10, yield_strength: 450 MPa, modulus: 200 GPa}
      hook: {depth: 70 mm, yield_strength: 380 MPa}
    stated:                      # what the study prints, for `costing check`
      teeth_3.required_face_width: {value: 20.12 mm, tolerance: 0.5%}
      bevel.cone_distance: 154.8 mm
      bevel_teeth.root_stress: 26.67 MPa
      cotter.cotter_bending: 3.77 MPa
      plate_weld.required_leg: 3.76 mm
      upright.least_second_moment: {value: 7520000 mm^4, tolerance: 0.5%}
      upright.buckling_load: 23194 kN
      upright_bolts.stress_area: 70 mm^2
      lever_bar.stress: 2.13 MPa
      press_as_drawn.air_out: 3.36 l
      press_as_drawn.air_back: 0.32 l
      valve.required_cv: 0.175
      hook.allowed_force: 62.96 kN
