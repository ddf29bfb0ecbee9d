format: 1
name: Pipe bender
description: >-
  A battery hand tool that bends 6 mm pipe, sold to distributors after development, tooling and a ramp-up.
  With parts strong enough for a permanent bend, it costs more to make than its target price.
source: >-
  K. Mofokeng, Detail Design: Pipe bending machine, 2023, gives the design, the rates and the plan.
  Ranges, and the prices of stronger parts, are assumed.
currency: ZAR
exchange_rates: {EUR: rand_per_euro}
catalogues:
  - ../../catalogues/drives.xlsx
  - ../../catalogues/gears.xlsx
  - ../../catalogues/pipe-bender-parts.xlsx
rates: ../../catalogues/pipe-bender-rates.xlsx
bom: bom.xlsx
batch: 260                       # a month's production

inputs:
  # Loads
  pipe_diameter: {value: 6 mm, low: 5 mm, high: 7 mm}
  pipe_wall: 1.5 mm
  pipe_strength: 650 MPa
  bend_moment: {value: pipe.plastic_moment, description: A bend stays only if the whole section yields}
  gear_shift: {value: 0.08 mm, source: assumed, description: How far a shaft may deflect under fine teeth}
  bends_per_charge: {value: 100, source: assumed}

  # Money and volume
  sales_price: {value: 1400, description: The study's target price to distributors}
  monthly_volume: {value: 260, low: 200, high: 300}
  wage: {value: 108 / h, low: 100 / h, high: 140 / h}
  assembly_time: {value: 1.5 h, low: 1 h, high: 2 h}
  engineer_rate: {value: 200 / h, low: 180 / h, high: 300 / h}
  development_time: {value: 320 h, low: 280 h, high: 480 h, description: For each of two engineers}
  rand_per_euro: {value: 20, low: 18, high: 23, source: assumed}

  # The BOM uses these, so that the scenario `published` can count as the study does.
  moulds_budgeted: {value: 100%, description: Of the plastic parts' moulds}
  gear_7_counted: {value: 1, description: The 24-tooth spur gear}
  pair_cutting: {value: 100%, description: Of the cutting of sheet parts that come in pairs}
  mass_rounding: {value: 0.001 mg, description: A made line's mass is charged to the nearest step of this}

sizing:
  pipe: {element: tube_bending, diameter: pipe_diameter, wall: pipe_wall, yield_strength: pipe_strength}
  die:
    element: bending_die
    moment: bend_moment
    arm: 10 mm
    contact_area: 75.4 mm^2 * pipe_diameter / 6 mm   # assumed to grow with the pipe
    material: Low carbon steel
  train:
    element: gear_train
    driver_teeth: [12, 24, 12, 24, 48]
    driven_teeth: [36, 24, 36, 48, 48]
    friction_coefficient: 0.2
    load_torque: bend_moment
  motor:
    element: dc_motor
    torque: bend_moment
    ratio: train.ratio
    efficiency: train.efficiency
    cell_voltage: 3.2 V
    travel: 90 deg
    select: DC gear motor
  cells:
    element: battery
    current: motor.current
    cells: motor.cells
    run_time: motor.travel_time
    runs: bends_per_charge
    select: Cell

  # Gears, from the motor on. Gears 3 and 4 are a like pair, and so are 8 and 9.
  gear_1: {element: stock_gear, torque: train.torque_1, needed_teeth: 12, select: Hobby spur gear}
  gear_2: {element: stock_gear, torque: train.torque_2, needed_teeth: 36, select: Hobby spur gear}
  bevel_gears: {element: stock_gear, torque: train.torque_2, needed_teeth: 24, select: Hobby bevel gear}
  gear_5: {element: stock_gear, torque: train.torque_3, needed_teeth: 12, select: Hobby spur gear}
  gear_6: {element: stock_gear, torque: train.torque_4, needed_teeth: 36, select: Hobby spur gear}
  gear_7: {element: stock_gear, torque: train.torque_4, needed_teeth: 24, select: Hobby spur gear}
  gear_8: {element: stock_gear, torque: train.torque_5, needed_teeth: 48, select: Hobby spur gear}

  # Each shaft takes two steps: the side that is stiff enough, then the bar that is also strong enough.
  stiffness_1:
    <<: &stiffness {element: gear_shaft, section: square, allowed_deflection: gear_shift}
    span: 30 mm
    positions: [17.27 mm]
    tangential_forces: [gear_1.tangential_force]
  stiffness_2:
    <<: *stiffness
    span: 70 mm
    positions: [16 mm, 58 mm]
    tangential_forces: [gear_2.tangential_force, bevel_gears.tangential_force]
  stiffness_3:
    <<: *stiffness
    span: 45 mm
    positions: [8 mm, 26 mm]
    tangential_forces: [2 * train.torque_3 / bevel_gears.pitch_diameter, gear_5.tangential_force]
  stiffness_4:
    <<: *stiffness
    span: 30 mm
    positions: [11 mm, 19 mm]
    tangential_forces: [gear_6.tangential_force, gear_7.tangential_force]
  stiffness_5:
    <<: *stiffness
    span: 30 mm
    positions: [18.57 mm]
    tangential_forces: [gear_8.tangential_force]
  stiffness_6:
    <<: *stiffness
    span: 54.2 mm
    positions: [11 mm]
    tangential_forces: [2 * train.torque_6 / gear_8.pitch_diameter]
  shaft_1:
    <<: &shaft {element: shaft, section: square, select: Square shaft}
    torque: train.torque_1
    bending_moment: stiffness_1.bending_moment
    require: {Stiff enough: part.diameter >= stiffness_1.required_diameter}
  shaft_2:
    <<: *shaft
    torque: train.torque_2
    bending_moment: stiffness_2.bending_moment
    require: {Stiff enough: part.diameter >= stiffness_2.required_diameter}
  shaft_3:
    <<: *shaft
    torque: train.torque_3
    bending_moment: stiffness_3.bending_moment
    require: {Stiff enough: part.diameter >= stiffness_3.required_diameter}
  shaft_4:
    <<: *shaft
    torque: train.torque_4
    bending_moment: stiffness_4.bending_moment
    require: {Stiff enough: part.diameter >= stiffness_4.required_diameter}
  shaft_5:
    <<: *shaft
    torque: train.torque_5
    bending_moment: stiffness_5.bending_moment
    require: {Stiff enough: part.diameter >= stiffness_5.required_diameter}
  shaft_6:
    <<: *shaft
    torque: train.torque_6
    bending_moment: stiffness_6.bending_moment
    require: {Stiff enough: part.diameter >= stiffness_6.required_diameter}

unit_costs:
  Assembly: assembly_time * wage

business:
  period: month
  horizon: 5 years
  price: sales_price
  production: {6: 50, 7: 150, 8: monthly_volume}
  sales: {8: 200, 9: monthly_volume}
  investments:
    Development: {amount: 2 * engineer_rate * development_time + 4 * prototype.unit_cost, from: 1, until: 2}
    Tooling: {amount: tooling_cost, period: 3}
    Alpha units: {amount: 3 * prototype.unit_cost, period: 4}
    Beta units: {amount: 6 * 75% * prototype.unit_cost, period: 5}

requirements:
  Prototype within budget: prototype.unit_cost <= 3000
  Light enough for one hand: mass < 1.5 kg
  Pays back within two years of production: payback_months <= 5 + 24   # production starts after month 5

stated:                          # what the study prints, for `costing check`
  category.bought_parts: {value: 694.10, source: Appendix H}
  prototype.unit_cost: {value: 2989, source: Section 3}
  unit_cost: {value: 892.53, source: Appendix H}
  mass: {value: 1.447 kg, source: Appendix G}
  business.investments.development: {value: 210000, tolerance: 0.5%, source: "Figure 51, 70,000 in each of three months"}
  tooling_cost: {value: 424000, tolerance: 0.5%, source: Section 4}
  tooling.injection_moulding: {value: 0, source: Appendix H lists no mould for a plastic part}
  payback_period: {value: 14, source: Figure 51}

scenarios:
  best-process:                  # each part by the process that costs least over the plan, tools included
    process_volume: planned_volume

  repriced:                      # a price at which the stronger machine pays back, for pipes of up to 8 mm
    inputs:
      sales_price: {value: 3000, low: 2600, high: 3200, source: assumed}

  published:                     # the study's parts and figures, with each of its slips named
    inputs:
      bend_moment: {value: pipe.yield_moment, description: "First yield, at which the pipe still springs back"}
      moulds_budgeted: 0%
      stamping_tool_factor: {value: 1, description: The study leaves out its own factor of 1.5}
      gear_7_counted: 0
      saw_rate: {value: 0 / h, description: The study does not pay for cutting its shafts to length}
      pair_cutting: 50%
      mass_rounding: 1 g
    unit_costs:
      Bought parts missing from the sum: -391.00
      Moulded pairs doubled again: {amount: line.upper_switch_holder + line.battery_clamp, stage: production}
      Stamped pairs doubled again: {amount: line.sheet_support + line.doubler_48t, stage: production}
    business:
      investments:
        Third month of development: {amount: 70000, period: 3}
    sizing:
      motor: {part: 393-100}
      cells: {part: LFP-18650}
      permanent_bend:
        element: tube_bending
        description: The study sizes its drive for first yield, so it cannot bend the pipe for good
        diameter: pipe_diameter
        wall: pipe_wall
        yield_strength: pipe_strength
        available_moment: motor.limit_torque * train.torque_gain
      gear_1: {part: HS-12-PL}
      gear_2: {part: HS-36-PL}
      bevel_gears: {part: HB-24-PL}
      gear_5: {part: HS-12-PL}
      gear_6: {part: HS-36-PL}
      gear_7: {part: HS-24-PL}
      gear_8: {part: HS-48-PL}
      gear_9: {element: stock_gear, torque: train.torque_6, part: HS-48-PL}
      # From here on the loads are those of the study's tables, up to 0.6 % above its own gear train's.
      stiffness_1: {diameter: 3.18 mm, tangential_forces: [148.228 N]}
      stiffness_2: {diameter: 3.18 mm, tangential_forces: [137.879 N, 206.819 N]}
      stiffness_3: {diameter: 3.18 mm, tangential_forces: [195.99 N, 391.98 N]}
      stiffness_4: {diameter: 3.18 mm, tangential_forces: [364 N, 546.923 N]}
      stiffness_5: {diameter: 3.18 mm, tangential_forces: [522.417 N]}
      stiffness_6: {diameter: 3.18 mm, tangential_forces: [508.74 N]}
      shaft_1: {part: SQ-3.18, torque: 0.941 N m, require: null}
      shaft_2: {part: SQ-3.18, torque: 2.627 N m, require: null}
      shaft_3: {part: SQ-3.18, torque: 2.489 N m, require: null}
      shaft_4: {part: SQ-3.18, torque: 6.946 N m, require: null}
      shaft_5: {part: SQ-3.18, torque: 13.269 N m, require: null}
      shaft_6: {part: SQ-3.18, torque: 12.922 N m, require: null}
      # Steel plates are to save the four overloaded gears. The ratings are those of appendix F.
      doubler_6:
        <<: &doubler {element: doubler_plate, boss_thickness: 9.5 mm, gear_strength: 66 MPa, material: Mild steel sheet}
        torque: shaft_4.torque
        rated_torque: 3.4 N m
        thickness: 1 mm
      doubler_7: {<<: *doubler, torque: shaft_4.torque, rated_torque: 1 N m, thickness: 1 mm}
      doubler_8: {<<: *doubler, torque: shaft_5.torque, rated_torque: 1 N m, thickness: 2 mm}
      doubler_9: {<<: *doubler, torque: shaft_6.torque, rated_torque: 1 N m, thickness: 2 mm}
