# What `costing init` writes as parts.xlsx.
title: Price list
instructions:
  - >-
    One row for each part, or for each price break of a part. To update a price, type it in the Price column,
    put today's date in Price date, and save. Then run costing payback again.
  - >-
    Columns after Source are properties. Sizing steps select by them, so name each as the element names its
    rating, with the unit in brackets: Rated torque [Nm].
  - >-
    Every figure here is an estimate. When you have a quotation, replace the word assumed with its reference.
sheets:
  Parts:
    rows: |
      Part,Description,Category,Price,Unit,Pack size,Min qty,Currency,Supplier,Price date,Price low,Price high,Source,Mass [kg],Bore [mm],Rod [mm],Rated stroke [mm],Rated pressure [bar]
      CYL-32,Hydraulic cylinder 32/18 x 200,Hydraulic cylinder,108,each,,,EUR,,2026-12-01,97.2,135,assumed,2.1,32,18,200,200
      CYL-40,Hydraulic cylinder 40/22 x 200,Hydraulic cylinder,124,each,,,EUR,,2026-12-01,111.6,155,assumed,3,40,22,200,200
      CYL-50,Hydraulic cylinder 50/28 x 200,Hydraulic cylinder,149,each,,,EUR,,2026-12-01,134.1,186.25,assumed,4.4,50,28,200,200
      CYL-63,Hydraulic cylinder 63/36 x 200,Hydraulic cylinder,188,each,,,EUR,,2026-12-01,169.2,235,assumed,6.8,63,36,200,200
      CYL-80,Hydraulic cylinder 80/45 x 200,Hydraulic cylinder,251,each,,,EUR,,2026-12-01,225.9,313.75,assumed,11,80,45,200,200
      PUMP-1,Hand pump with tank,Hydraulics,165,each,,,EUR,,2026-12-01,148.5,206.25,assumed,4.5
      PUMP-1,Hand pump with tank,Hydraulics,142,each,,25,EUR,,2026-12-01,127.8,177.5,assumed,4.5
      HOSE-6,"Hose, 6 mm bore",Hydraulics,7.8,m,,,EUR,,2026-12-01,7.02,9.75,assumed,0.25
      GAUGE-250,"Pressure gauge, 250 bar",Hydraulics,18.5,each,,,EUR,,2026-12-01,16.65,23.12,assumed,0.2
      M12x40,Bolt M12 x 40 with nut,Fasteners,21,each,50,,EUR,,2026-12-01,18.9,26.25,assumed,0.065
    choices:
      Unit: each,kg,g,t,m,mm,m2,l,h
      Currency: EUR,USD,GBP,CHF,CZK,DKK,ETB,ZAR
    notes:
      Part: The part's number or short name. BOM lines find their price by it.
      Price: What one pack costs, before tax. This is the cell to update.
      Unit: 'What the part is counted in: each, kg, m, ...'
      Pack size: The price is for this many units. Blank means 1.
      Min qty: The price holds from this many units. Give a part one row for each price break.
      Currency: Three-letter code. Blank means the project's currency.
      Price date: When the price was last confirmed.
      Price low: The lowest likely price, for risk runs.
      Price high: The highest likely price, for risk runs.
      Source: Where the figures come from. Start with the word assumed for an estimate.
