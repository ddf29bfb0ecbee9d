# Format 1, as released. Every later version must read this folder unchanged.
format: 1
name: Small press
description: Uses each kind of key, with assumed figures that can be followed by hand.
source: assumed
currency: EUR
exchange_rates: {USD: 0.9}
catalogues:
  - parts.xlsx
  - {file: supplier.csv, decimal: comma}
rates: rates.xlsx
bom: bom.xlsx
batch: 10
prototype_batch: 1

inputs:
  press_force: {value: 20 kN, low: 15 kN, high: 30 kN}
  assembly_time: {value: 90 min, low: 1 h, high: 2 h, distribution: pert, source: assumed}
  yearly_sales: {value: 100, sd: 10, low: 60, high: 140, distribution: normal}

sizing:
  ram:
    element: hydraulic_cylinder
    force: press_force
    pressure: 160 bar
    stroke: 200 mm
    select: Cylinder
    require: {Slim: part.bore <= 50 mm}

unit_costs:
  Assembly: assembly_time * wage
  Freight: 10% * bom_cost
  Test report: {amount: 200, stage: prototype}

business:
  period: year
  horizon: 4 years
  price: 900
  sales: {1: yearly_sales / 2, 2: yearly_sales}
  production: {1: yearly_sales / 2, 2: yearly_sales}
  investments:
    Development: {amount: 40000 + 2 * prototype.unit_cost, from: 0, until: 1}
    Tooling: {amount: tooling_cost, period: 0, depreciation: 4 years, salvage: 100}
    Test rig: {amount: 5000, depreciation: 5 years, method: declining-balance, factor: 2}
  fixed_costs:
    Rent: 500 / month
  savings:
    Grant: {amount: 1000, from: 1, until: 2}
  working_capital: 3000
  discount_rate: 10%
  tax_rate: 20%
  tax_losses: carry-forward
  growth: {price: 2%, costs: 3%}
  learning_curve: {rate: 95%, labour: unit_costs.assembly}

risk:
  price_correlation: 50%
requirements:
  Pays back in three years: payback_months <= 36
stated:
  unit_cost: {value: 450, tolerance: 5%}
scenarios:
  heavy: {inputs: {press_force: 30 kN}, process_volume: planned_volume}
