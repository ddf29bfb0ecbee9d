# Built for own use: two scissor tables feed heavy aluminium bars to a packing table, so that one operator
# does the work of two. The study gives the mechanism and its loads. All money and all times are assumed.
format: 1
name: Scissor lift
description: A packing station with two hydraulic scissor tables, repaid by the labour that it saves
source: A. Navarro Bueno, Mechanical Engineering Project, 2010
currency: EUR
catalogues:
  - ../../catalogues/stock.xlsx
  - ../../catalogues/bearings.xlsx
  - ../../catalogues/drives.xlsx
  - ../../catalogues/fluid-power.xlsx
  - ../../catalogues/fasteners.xlsx
  - ../../catalogues/scissor-lift-parts.xlsx
rates: ../../catalogues/rates.xlsx
bom: bom.xlsx                      # one unit is the whole station, with both tables

inputs:
  # One table
  load:
    value: 1000 kg
    low: 900 kg
    high: 1300 kg
    description: Two bars, two conveyors and the deck
    source: Navarro Bueno, section 1.4.3.2; the range is assumed
  free_fall: {value: 9.81 m/s^2, description: Gravity as the study rounds it}
  deck_length: {value: 1500 mm, source: "Navarro Bueno, section 2.3.3"}
  deck_width: {value: 500 mm, source: "Navarro Bueno, section 2.3.3"}
  deck_pressure: load * free_fall / (deck_length * deck_width)
  supply_pressure: {value: 60 bar, source: "Navarro Bueno, section 2.2.4"}
  steel_yield: {value: 350 MPa, source: "Navarro Bueno, section 2.1"}
  steel_modulus: {value: 210 GPa, source: "Navarro Bueno, section 2.1"}
  boss_length: {value: 30 mm, description: Width of a scissor bar at its pins, source: assumed}
  # The work
  order_lines: {value: 1000 / week, source: "Navarro Bueno, section 1.1.1"}
  order_share: {value: 10%, low: 6%, high: 14%, description: Lines of heavy square bars, source: assumed}
  time_by_crane: {value: 6 min, low: 5 min, high: 8 min, description: A line with two operators, source: assumed}
  time_by_lift: {value: 4 min, low: 3 min, high: 5 min, description: A line with one operator, source: assumed}
  packer_wage: {value: 36 / h, low: 32 / h, high: 42 / h, description: With on-costs, source: assumed}
  # The project
  engineering_cost: {value: 14000, low: 10000, high: 24000, description: With the CE file, source: assumed}
  installation_time: {value: 80 h, low: 60 h, high: 140 h, source: assumed}

sizing:                            # for one table; the safety factor is the study's 2 unless it is given
  table:
    element: scissor_lift
    load: load * free_fall
    bar_length: 1315.3 mm          # closed, its middle is 650 mm along and 100 mm up
    closed_height: 200 mm
    open_height: 1000 mm

  # Hydraulics
  ram:
    element: hydraulic_cylinder
    force: table.cylinder_force
    stroke: table.stroke
    pressure: supply_pressure
    speed: 40 mm/s
    efficiency: 95%                # assumed, for the seals
    yield_strength: steel_yield
    buckling_safety_factor: 3
    select: Hydraulic cylinder
  pump:
    element: hydraulic_pump
    flow: ram.flow
    pressure: ram.working_pressure
    efficiency: 90%
    select: Hydraulic pump
  motor: {element: ac_motor, power: pump.power, select: AC motor}
  valve: {element: hydraulic_valve, flow: pump.delivered_flow, pressure: supply_pressure, select: Hydraulic valve}
  relief: {element: hydraulic_valve, flow: pump.delivered_flow, pressure: supply_pressure, select: Relief valve}
  tank:
    select: Oil tank
    require: {Holds two minutes of flow: part.oil_volume >= 2 min * pump.delivered_flow}

  # Scissors
  bar:
    description: The half of a bar between the floor pin and the centre pin
    element: column
    force: table.bar_compression
    bending_moment: table.bar_moment
    length: table.bar_length / 2
    yield_strength: steel_yield
    modulus: steel_modulus
    select: Flat bar
    require: {Room for the bush: part.height >= bush.outside_diameter + 40 mm}
  pivot_pin:
    element: pin
    force: max(table.base_pin_force, table.centre_pin_force)
    thickness: boss_length
    yield_strength: steel_yield
    plate_yield_strength: steel_yield
  bush:                            # the pin is turned to the bore of its bush
    element: plain_bush
    radial_load: pivot_pin.force
    speed: 1 rpm
    select: Plain bush
    require:
      Takes the pin: part.bore >= pivot_pin.diameter
      Fits the boss: part.length <= boss_length
  cross_tube:
    description: Carries the cylinder's push to the two centre pins; the study does not size it
    element: beam
    span: 300 mm
    loads: [table.cylinder_force]
    yield_strength: steel_yield
    modulus: steel_modulus
    select: Round tube
  roller:
    select: Track roller
    require:
      Load: max(table.deck_roller_force, table.floor_roller_uplift) <= part.rated_load
      Runs inside the channel: part.diameter <= channel.height - 2 * channel.flange

  # The cylinder's foot: two cheeks, with the pin 90 mm above their welds
  bracket_pin:
    element: pin
    force: table.cylinder_force
    joint: fork
    thickness: 20 mm               # assumed, for the cylinder's eye
    fork_thickness: 10 mm
    plate_yield_strength: steel_yield
    select: Clevis pin
    require: {Long enough: part.length >= bracket_pin.grip + 5 mm}
  bracket:
    element: member
    bending_moment: table.cylinder_force / 2 * cos(table.cylinder_angle_closed) * 90 mm
    axial_force: table.cylinder_force / 2 * sin(table.cylinder_angle_closed)
    section: rectangle
    width: bracket_pin.fork_thickness
    yield_strength: steel_yield
  bracket_weld:
    element: fillet_weld
    pattern: sides
    depth: bracket.height
    shear: table.cylinder_force / 2 * cos(table.cylinder_angle_closed)
    tension: bracket.axial_force
    bending_moment: bracket.bending_moment
    yield_strength: steel_yield

  # Deck
  deck:
    element: beam
    span: 400 mm
    spread_load: deck_pressure * deck_length
    width: deck_length
    deflection_limit: 2.5 mm       # assumed
    yield_strength: steel_yield
    modulus: steel_modulus
    select: Plate
  stiffener:
    element: beam
    span: deck.span
    spread_load: deck_pressure * deck_length / 4
    deflection_limit: 1 mm
    section: rectangle
    width: 5 mm
    yield_strength: steel_yield
    modulus: steel_modulus
  channel:
    element: beam
    span: deck_length - 200 mm
    left_overhang: 100 mm
    right_overhang: 100 mm
    spread_load: deck_pressure * deck_width / 2
    yield_strength: steel_yield
    modulus: steel_modulus
    select: UPN channel
    require: {Clears the bars and rollers: part.height >= 100 mm}
  conveyor:
    select: Belt conveyor
    require: {Load: load / 2 <= part.rated_mass}

unit_costs:
  Inward freight: {amount: 3% * bom_cost, source: assumed}

business:
  period: month
  horizon: 8 years
  investments:
    Engineering: {amount: engineering_cost, from: 1, until: 2}
    Station: {amount: unit_cost, period: 3, depreciation: 8 years, method: declining-balance, salvage: 10% * unit_cost}
    Installation: {amount: installation_time * wage, period: 4}
  savings:
    Packing labour:
      amount: order_lines * order_share * (2 * time_by_crane - time_by_lift) * packer_wage
      from: 5
  fixed_costs:
    Upkeep and inspection: {amount: 5% * unit_cost / year, from: 5}
    Electricity:                   # a lift for each line, and as much again for the conveyors, at 0.25 a kWh
      amount: order_lines * order_share * 2 * pump.power * ram.stroke_time * 0.25 / kWh
      from: 5
  growth: {savings: 3%, costs: 2%}
  tax_rate: 22%
  tax_losses: offset               # the warehouse has other profits
  discount_rate: 8%

requirements:
  Pays back within three years: payback_months <= 36

stated:                            # as the study prints them; the two for the rod are out
  table.stroke: {value: 348 mm, source: "Navarro Bueno, section 2.2.2"}
  table.cylinder_force: {value: 64500 N, tolerance: 0.5%, source: "Navarro Bueno, section 2.2.3"}
  ram.euler_rod: {value: 30 mm, source: "Navarro Bueno, section 2.2.6"}
  ram.buckling_load: {value: 252 kN, tolerance: 0.5%, source: "Navarro Bueno, section 2.2.6"}
  ram.flow: {value: 29.5 l/min, source: "Navarro Bueno, section 2.2.7"}
  deck.bending_moment: {value: 394 N m, tolerance: 0.5%, source: "Navarro Bueno, section 2.3.3"}
  channel.bending_moment: {value: 677 N m, tolerance: 0.5%, source: "Navarro Bueno, section 2.3.3"}

scenarios:
  published:                       # the study's sizes, and its rounded forces on the bars
    sizing:
      ram: {part: HC-125-35-350, efficiency: 100%, wall: 2 mm, wall_pressure: working}
      pump: {part: GP-20}
      bar: {part: Flat 90x10, force: 32000 N, bending_moment: 1590 N m, length: 655 mm}
      bar_stress:
        description: The study finds the bar's height from stress alone
        element: member
        bending_moment: bar.bending_moment
        axial_force: bar.force
        section: rectangle
        width: bar.width
        height: bar.height
        yield_strength: steel_yield
      pivot_pin: {force: 32000 N, diameter: 25 mm, thickness: 10 mm}
      bush: {part: PB-25x30}       # assumed: the study has no bushes
      bracket_pin: {part: Clevis pin 25x50, joint: tight fork}
      bracket: {height: 110 mm}
      bracket_weld: {throat: 6 mm}
      deck: {part: Plate 5, deflection_limit: null}
      stiffener: {height: 30 mm}
      channel: {part: UPN 100}
    requirements:
      Handles 70 % of the order lines: order_share >= 70%
    stated:
      ram.required_wall: {value: 1.864 mm, tolerance: 0.5%, source: "Navarro Bueno, section 2.2.5"}
      pump.power: {value: 2.75 kW, tolerance: 0.5%, source: "Navarro Bueno, section 2.2.7"}
      bar.buckling_factor: {value: 1.13, source: "Navarro Bueno, section 2.3.1.5"}
  high_pressure:                   # a smaller cylinder, pump and tank do the same work
    inputs: {supply_pressure: {value: 160 bar, source: assumed}}
  few_orders:                      # the design takes only the heaviest bars: what if those are rare?
    inputs: {order_share: {value: 3%, source: assumed}}
