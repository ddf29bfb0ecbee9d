format: 1
name: Bed lift
description: >-
  A geared back rest and a rack-driven leg pusher that sit a person up on the edge of a bed.
  One is built and sold every two weeks.
source: >-
  C. Izquierdo Conde, Design of Automated System for Helping People with Reduced Mobility to get up from Bed,
  2020, gives the design, the prices and the plan. Ranges, and the prices of other sizes, are assumed.
currency: EUR
catalogues:
  - ../../catalogues/bearings.xlsx
  - ../../catalogues/drives.xlsx
  - ../../catalogues/fasteners.xlsx
  - ../../catalogues/gears.xlsx
rates: ../../catalogues/bed-lift-rates.xlsx
bom: bom.xlsx

inputs:
  # Loads
  user_mass: {value: 86.8 kg, low: 70 kg, high: 160 kg, description: The heaviest user; the study takes an average man}
  sheet_friction: {value: 0.1, low: 0.08, high: 0.2, description: Between the legs and the bed}
  drive_margin: {value: 1.25, source: assumed, description: For starts and a user who leans back}
  rest_weight: 52.0631 N
  rest_speed: 0.95 rpm
  bearing_life: 8000 h
  pusher_seat:
    value: max(6 mm, ceil(pusher_shaft.diameter, 2 mm))
    description: The pusher's shaft, at a size for which keys, bearings and circlips are made

  # Money and volume
  sales_price: {value: 13467.33, low: 11000, high: 14500, description: "The study's price, held whatever the parts cost"}
  yearly_sales: {value: 26, low: 20, high: 30}
  launch_cost: {value: 150000, low: 130000, high: 200000, description: "Design, consultancy, marketing and taxes"}
  transport_share: {value: 10%, low: 8%, high: 15%}
  casting_cost: {value: 500, low: 450, high: 800, description: Subcontracted iron and plastic parts of one lift}
  equipment_cost: 4310
  consumables_cost: 200
  workspace_cost: {value: 2700, low: 2400, high: 3300}
  preparation_cost: 2400

  # Machining
  wage: {value: 30 / h, low: 25 / h, high: 40 / h, source: assumed}
  other_machining: {value: 60%, source: assumed, description: The share of the study's turning and milling that is not the input shaft's}
  study_routing: {value: 0, description: 1 takes the input shaft's operations as the study gives them}

sizing:
  # Back rest
  body: {element: body_segments, body_mass: user_mass}
  arm_load:
    element: support_arm
    load: body.upper_weight + rest_weight
    loaded_length: 500 mm
    gap: 50 mm
    offset: 535 mm
  arm:
    element: shaft_fatigue
    bending_moment: arm_load.bending_moment
    torque: arm_load.torque
    wall: 4 mm
    notch_factor: 2.5
    material: AISI 1015 CD
  rest: &rest
    element: back_rest
    load: body.upper_weight
    load_distance: 510.91 mm
    own_weights: [rest_weight, 2 * 28.97 N * (arm.diameter - arm.wall) / 46 mm]   # a 50 x 4 arm weighs 28.97 N
    own_distances: [511.5 mm, 445 mm]
    end_angle: 85 deg
    speed: rest_speed

  # Gearbox
  motor:
    element: gear_motor
    torque: rest.torque
    speed: rest_speed
    ratio: 100 / 65
    efficiency: 98%
    service_factor: drive_margin
    select: Gear motor
  pinion: {element: stock_gear, torque: motor.required_torque, needed_teeth: 65, needed_module: 4 mm, select: Spur gear}
  wheel: {element: stock_gear, torque: pinion.torque * motor.ratio, needed_teeth: 100, needed_module: 4 mm, select: Spur gear}
  gears:
    element: spur_gears
    torque: pinion.torque
    speed: motor.rated_speed
    pinion_teeth: 65
    wheel_teeth: 100
    module: pinion.module
    face_width: pinion.face_width
    modulus: pinion.modulus
    wheel_modulus: wheel.modulus
    allowable_root_stress: min(pinion.allowable_root_stress, wheel.allowable_root_stress)
    allowable_contact_stress: min(pinion.allowable_contact_stress, wheel.allowable_contact_stress)
  input_shaft:
    <<: &gearbox_shaft
      element: shaft_fatigue
      bending_moment: gears.force * 60 mm
      torque_cycle: reversed
      coupling_arm: 160 mm
      notch_factor: 1 / 0.45     # at the circlip's groove
      material: AISI 4130 QT
    torque: gears.torque
  output_shaft: {<<: *gearbox_shaft, torque: gears.wheel_torque}
  input_bearing:
    <<: &bearing {element: rolling_bearing, life: bearing_life, service_factor: 1.3, select: Ball bearing}
    radial_load: gears.force + input_shaft.torque / (2 * input_shaft.diameter)
    speed: motor.rated_speed
    require: {Fits the shaft: part.bore == input_shaft.diameter}
  output_bearing:
    <<: *bearing
    radial_load: gears.force + output_shaft.torque / (2 * output_shaft.diameter)
    speed: rest_speed
    require: {Fits the shaft: part.bore == output_shaft.diameter}
  input_key:
    <<: &key {element: parallel_key, yield_strength: 430 MPa, select: Key}   # C45 key steel, assumed
    torque: input_shaft.torque
    shaft_diameter: input_shaft.diameter
    require: {Standard width: part.width == input_key.standard_width}
  output_key:
    <<: *key
    torque: output_shaft.torque
    shaft_diameter: output_shaft.diameter
    require: {Standard width: part.width == output_key.standard_width}
  input_circlip: {select: Circlip, require: {Fits the shaft: part.diameter == input_shaft.diameter}}
  output_circlip: {select: Circlip, require: {Fits the shaft: part.diameter == output_shaft.diameter}}

  # Leg pusher
  legs: {element: sliding_friction, weight: body.leg_weight, friction_coefficient: sheet_friction}
  rack:
    element: rack_and_pinion
    force: legs.force
    travel: 1 m
    travel_time: 10 s
    pinion_teeth: 12
    needed_module: 1 mm
    select: Rack
  pusher_pinion: {element: stock_gear, torque: rack.torque, needed_teeth: 12, needed_module: rack.module, select: Spur gear}
  pusher_motor: {element: gear_motor, torque: rack.torque, speed: rack.speed, select: Small gear motor}
  pusher_shaft:
    element: shaft_fatigue
    bending_moment: pusher_pinion.force * 34 mm
    torque: rack.torque
    torque_cycle: reversed
    notch_factor: 1 / 0.45
    material: AISI 1095 HR
  pusher_bearing:
    <<: *bearing
    radial_load: pusher_pinion.force + rack.torque / (2 * pusher_seat)
    speed: rack.speed
    require: {Fits the shaft: part.bore == pusher_seat}
  pusher_key:
    <<: *key
    torque: rack.torque
    shaft_diameter: pusher_seat
    require: {Standard width: part.width == pusher_key.standard_width}
  pusher_circlip: {select: Circlip, require: {Fits the shaft: part.diameter == pusher_seat}}

unit_costs:
  Transport: transport_share * (bom_cost - category.input_shaft_machining)
  Other turning and milling: other_machining * (30 + 80)   # the input shaft's is in the BOM
  Drilling: 50
  Casting: casting_cost
  Assembly: 40

business:
  period: 2 weeks
  horizon: 5 years
  price: sales_price
  sales: yearly_sales / year
  investments:
    Launch: launch_cost
  fixed_costs:                   # the study charges each in full every two weeks; see `costs-by-label`
    Equipment: equipment_cost / 5
    Consumables: consumables_cost
    Workspace: workspace_cost
    Preparation: preparation_cost
  discount_rate: 8%              # assumed

stated:                          # what the study prints, for `costing check`
  category.standard_parts: {value: 106.18, source: Table 6.1}
  category.stock: {value: 27.75, source: Table 6.2}
  category.catalogue_parts: {value: 695.87, source: Table 6.3}
  unit_cost: {value: 1612.78, source: Table 6.9}
  payback_months: {value: 12.16, source: Section 6.3}

scenarios:
  published:                     # the study's parts and figures, with each of its slips named
    inputs: &study_inputs
      drive_margin: 1
      study_routing: 1
      steel_by_size: category.stock - line.iron_castings - line.plastic_parts
      steel_as_weighed: (0.51 kg + 0.67 kg) * prices.aisi_4130_qt + (0.33 kg + 0.77 kg) * prices.aisi_1015_cd
      standard_sums_slip: (4.42 + 6.20 + 3.88 + 7.20) - (4.44 + 6.24 + 3.90 + 7.25)
      steel_sums_slip: (1.11 + 1.48 + 0.30 + 0.70) - (1.122 + 1.474 + 0.3003 + 0.7007)
    unit_costs: &study_costs
      Other turning and milling: 30 + 80 - category.input_shaft_machining   # the study's lump sum covers both
      Steel weighed too light: (1 + transport_share) * (steel_as_weighed - steel_by_size)
      Wrong line sums: (1 + transport_share) * (standard_sums_slip + steel_sums_slip)   # printed, less quantity x price
    business:
      price: (1 + 20%) * (unit_cost + equipment_cost + consumables_cost + workspace_cost + preparation_cost)
    sizing: &study_sizing
      body: {gravity: 9.8 m/s^2}
      arm:
        <<: &study_fatigue {edition: 10th, endurance_ratio: 0.504}
        description: The study takes this tube for a solid bar
        diameter: 50 mm
        size_factor: 0.81
      arm_static:
        element: shaft
        bending_moment: arm_load.bending_moment
        torque: arm_load.torque
        diameter: arm.diameter
        wall: arm.wall
        material: AISI 1015 CD
      solid_arm:
        <<: *study_fatigue
        element: shaft_fatigue
        description: The bar that the study computes, but does not build
        bending_moment: arm_load.bending_moment
        torque: arm_load.torque
        diameter: 50 mm
        notch_factor: 2.5
        size_factor: 0.81
        material: AISI 1015 CD
      motor: {part: Z82BLDPN24200, efficiency: 100%}
      rated_user:
        <<: *rest
        description: The study rates the lift for 160 kg, but sizes it for 86.8 kg
        load: body.upper_weight * 160 kg / user_mass
        drive_torque: motor.available_torque
        require: {Heaviest user: 160 kg <= user_mass * rated_user.largest_load / body.upper_weight}
      pinion: {part: SG-4-65-CI, torque: motor.rated_torque}
      wheel: {part: SG-4-100-CI}
      gears: {pinion_tip_factor: 2.3 * 1.98, wheel_tip_factor: 2.2 * 2.05}
      # The shafts and bearings take the study's own forces, which are 3 % low.
      input_shaft: {<<: *study_fatigue, diameter: 50 mm, size_factor: 0.87, bending_moment: 142.95 N m}
      output_shaft: {<<: *study_fatigue, diameter: 55 mm, size_factor: 0.87, bending_moment: 144.603 N m, torque: 462 N m}
      input_bearing: {part: "61910", radial_load: 2383.5 N + 300 N m / (2 * 50 mm)}
      output_bearing: {part: "61911", radial_load: 2410.05 N + 462 N m / (2 * 55 mm)}
      input_key: {part: Key 16x10x50, require: null}
      output_key: {part: Key 16x10x65}
      rack: {part: RK-1-1000-ST}
      pusher_pinion: {part: SG-1-12-ST}
      pusher_motor: {part: USBD1106}
      pusher_shaft: {<<: *study_fatigue, diameter: 6 mm, size_factor: 1.023, bending_moment: 1.2 N m, torque: 0.2 N m}
      pusher_bearing: {part: 618/6, radial_load: 47.97 N}
      pusher_key: {part: Key 2x2x20}

  costs-by-label:                # `published` at its printed price, with each fixed cost as often as its label says
    inputs: *study_inputs
    unit_costs: *study_costs
    sizing: *study_sizing
    business:
      fixed_costs:
        Equipment: equipment_cost / 5 years
        Workspace: workspace_cost / month
        Preparation: preparation_cost / year
