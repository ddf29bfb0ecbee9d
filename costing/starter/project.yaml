# A small machine to start from. Every figure here is assumed: replace them with your own.
format: 1
name: Bench press
currency: EUR
catalogues: [parts.xlsx]         # price lists; a later file's price wins
rates: rates.xlsx                # materials, named rates and processes
bom: bom.xlsx
batch: 50                        # units built together: sets price breaks, spreads set-up

inputs:                          # change one for a run with --set "press_force=30 kN"
  press_force: {value: 20 kN, low: 15 kN, high: 30 kN}
  assembly_time: {value: 1.5 h, low: 1.2 h, high: 2.5 h, source: assumed}
  monthly_sales: {value: 25, low: 15, high: 30, source: assumed}

sizing:                          # a BOM line takes a step's part through its "Sized by" cell
  ram:
    element: hydraulic_cylinder
    force: press_force
    pressure: 160 bar
    stroke: 200 mm
    select: Hydraulic cylinder   # the cheapest part of this Category that passes every check

unit_costs:                      # added to each unit, on top of the BOM
  Assembly: assembly_time * wage # wage is in rates.xlsx
  Freight: 5% * bom_cost

business:
  period: month
  horizon: 5 years
  price: 1150
  sales: {4: monthly_sales}      # units a month, from month 4 on
  investments:
    Development: {amount: 60000 + 2 * prototype.unit_cost, from: 1, until: 2}
    Tooling: {amount: tooling_cost, period: 3, depreciation: 5 years}
  fixed_costs:
    Rent and sales: 4500 / month
  discount_rate: 10%

requirements:
  Pays back within three years: payback_months <= 36

scenarios:                       # costing payback . --scenario cautious
  cautious:
    business: {price: 1050}
