# What `costing init` writes as rates.xlsx.
title: Rate card
instructions:
  - >-
    Materials and Rates hold the figures to keep up to date. Processes holds formulas that use them, typed
    without an equals sign.
  - >-
    A formula may use the names on the Rates sheet, any column of the BOM, and the line's mass, stock_mass,
    volume, material_cost and material_price.
  - >-
    Machines and Cutting data cost the parts that have rows on the BOM's Operations sheet.
  - >-
    Every figure here is an estimate.
sheets:
  Materials:
    rows: |
      Material,Category,Price,Unit,Currency,Price date,Price low,Price high,Source,Density [kg/m3],Yield strength [MPa],Tensile strength [MPa],Modulus [GPa]
      Steel S355,Steel,1.6,kg,EUR,2026-12-01,1.3,2.2,assumed,7850,355,470,210
      Aluminium 6082,Aluminium,6.5,kg,EUR,2026-12-01,5.5,8.5,assumed,2700,250,295,70
      Grey iron,Cast iron,1.2,kg,EUR,2026-12-01,1,1.6,assumed,7200,,250,110
    choices:
      Unit: each,kg,g,t,m,mm,m2,l,h
      Currency: EUR,USD,GBP,CHF,CZK,DKK,ETB,ZAR
    notes:
      Price: The price of one Unit.
      Unit: 'What the part is counted in: each, kg, m, ...'
      Currency: Three-letter code. Blank means the project's currency.
      Price date: When the price was last confirmed.
      Price low: The lowest likely price, for risk runs.
      Price high: The highest likely price, for risk runs.
      Source: Where the figures come from. Start with the word assumed for an estimate.
  Rates:
    rows: |
      Name,Value,Unit,Low,High,Description,Source
      wage,30,EUR/h,27,36,Shop labour,assumed
      mill_rate,65,EUR/h,55,80,Milling machine with its operator,assumed
      weld_rate,48,EUR/h,42,58,Welder with consumables,assumed
      casting_rate,2.1,EUR/kg,1.8,2.8,"Foundry work, on top of the metal",assumed
      pattern_cost,2400,EUR,2000,3500,A pattern for sand casting,assumed
    choices:
      Unit: EUR,EUR/h,EUR/kg,EUR/m,%
    notes:
      Name: What formulas call the rate.
      Unit: The currency and unit of Value, Low and High.
  Processes:
    rows: |
      Process,Cost,Set-up,Tooling,Tool life,Includes material,Description
      Sawing,3 min * wage,10 min * wage,,,no,One cut
      Milling,work_time * mill_rate,30 min * mill_rate,,,no,By the time on the machine
      Welding,work_time * weld_rate,20 min * weld_rate,,,no,By the welder's time
      Sand casting,mass * casting_rate,1 h * wage,pattern_cost,5000,no,One pattern for each part
    choices:
      Includes material: yes,no
    notes:
      Cost: For one piece.
      Set-up: Charged once a batch.
      Tooling: 'The cost of one tool: an investment, not part of the unit cost.'
      Tool life: How many pieces a tool makes.
      Includes material: yes if Cost already pays for the material.
  Variables:
    rows: |
      Process,Variable,Taken in,Min,Max,Default
      Milling,work_time,,1 min,8 h
      Sand casting,mass,,0.2 kg,500 kg
    notes:
      Taken in: 'For an empirical formula: the variable is given to it as a plain number of this unit.'
      Min: The process is costed only from Min to Max.
      Default: For a line that leaves the variable blank.
  Machines:
    rows: |
      Machine,Type,Rate [EUR/h],Labour rate,Set-up time [min],Handling time [s],Tool change time [s],Approach [mm],Power [kW],Efficiency,Max speed [rpm],Source
      Band saw,saw,8,wage,5,30,,,,,,assumed
      Lathe,lathe,35,wage,30,30,5,2,15,0.85,4000,assumed
      Mill,mill,35,wage,30,45,6,3,11,0.85,8000,assumed
    choices:
      Type: saw,lathe,mill,drill,welder,bench
    notes:
      Type: An operation that names no machine takes the first of the type that it needs.
      Rate [EUR/h]: The machine's cost for its time. Labour rate is added to it.
  Cutting data:
    rows: |
      Material,Operation,Tool,Cutting speed [m/min],Feed [mm],Depth of cut [mm],Teeth,Specific cutting force [MPa],Tool life [min],Taylor exponent,Edge cost,Sawing rate [cm2/min],Deposition rate [kg/h],Source
      Steel,"turning, facing, boring",Roughing,220,0.3,2.5,,2000,20,0.25,3,,,assumed
      Steel,"turning, facing, boring",Finishing,275,0.12,0.5,,2500,20,0.25,3,,,assumed
      Steel,"grooving, parting",Carbide,120,0.1,3,,2500,20,0.25,3,,,assumed
      Steel,drilling,HSS,25,"min(0.018 * diameter, 0.4 mm)",,,2500,45,0.125,12,,,assumed
      Steel,tapping,HSS,10,,,,2500,45,0.125,12,,,assumed
      Steel,slot milling,Carbide,110,"min(0.005 * diameter, 0.12 mm)",0.4 * diameter,3,2800,45,0.25,12,,,assumed
      Steel,face milling,Carbide,185,0.15,2,5,2400,30,0.25,15,,,assumed
      Steel,sawing,Band,,,,,,,,,40,,assumed
      Steel,welding,Wire,,,,,,,,,,3,assumed
      Cast iron,"turning, facing, boring",Roughing,180,0.3,2.5,,1300,20,0.25,3,,,assumed
      Cast iron,"turning, facing, boring",Finishing,225,0.12,0.5,,1625,20,0.25,3,,,assumed
      Cast iron,"grooving, parting",Carbide,100,0.1,3,,1625,20,0.25,3,,,assumed
      Cast iron,drilling,HSS,22,"min(0.018 * diameter, 0.4 mm)",,,1625,45,0.125,12,,,assumed
      Cast iron,tapping,HSS,9,,,,1625,45,0.125,12,,,assumed
      Cast iron,slot milling,Carbide,90,"min(0.005 * diameter, 0.12 mm)",0.4 * diameter,3,1820,45,0.25,12,,,assumed
      Cast iron,face milling,Carbide,155,0.15,2,5,1560,30,0.25,15,,,assumed
      Cast iron,sawing,Band,,,,,,,,,45,,assumed
      Aluminium,"turning, facing, boring",Roughing,500,0.3,2.5,,750,20,0.25,3,,,assumed
      Aluminium,"turning, facing, boring",Finishing,625,0.12,0.5,,938,20,0.25,3,,,assumed
      Aluminium,"grooving, parting",Carbide,275,0.1,3,,938,20,0.25,3,,,assumed
      Aluminium,drilling,HSS,70,"min(0.018 * diameter, 0.4 mm)",,,938,45,0.125,12,,,assumed
      Aluminium,tapping,HSS,28,,,,938,45,0.125,12,,,assumed
      Aluminium,slot milling,Carbide,250,"min(0.005 * diameter, 0.12 mm)",0.4 * diameter,3,1050,45,0.25,12,,,assumed
      Aluminium,face milling,Carbide,425,0.15,2,5,900,30,0.25,15,,,assumed
      Aluminium,sawing,Band,,,,,,,,,150,,assumed
      Aluminium,welding,Wire,,,,,,,,,,1.2,assumed
    notes:
      Material: A material, or a Category of the Materials sheet.
      Tool: An operation that names no tool takes the first row that fits it.
      Taylor exponent: n in speed x life^n = constant.
