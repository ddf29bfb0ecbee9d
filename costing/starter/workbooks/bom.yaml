# What `costing init` writes as bom.xlsx.
title: Bill of materials
instructions:
  - >-
    One row for each line. A line takes its price from its Unit price, else from the price list by its Part,
    else from its Material and size. A line with deeper lines under it costs what they cost, plus its own
    Process.
  - >-
    A number cell may hold a formula on the project's inputs and sizing results, typed without an equals sign:
    ram.rod + 20 mm.
sheets:
  BOM:
    rows: |
      Level,Part,Description,Qty,Unit,Unit price,Category,Scrap,Sized by,Material,Shape,Length [mm],Width [mm],Thickness [mm],Diameter [mm],Height [mm],Wall [mm],Mass [kg],Process,Prototype process,Work time [min],Source
      1,Frame,Welded frame,1,,,Frame,,,,,,,,,,,,Welding,,45,assumed
      2,Column,Upright,2,,,,0.05,,Steel S355,flat bar,600,80,20,,,,,Sawing,,,assumed
      2,Cross beam,Top and bottom beam,2,,,,0.05,,Steel S355,flat bar,400,120,30,,,,,Sawing,,,assumed
      1,Table,Press table,1,,,Frame,,,Grey iron,,,,,,,,9,Sand casting + Milling,Milling,20,assumed
      1,Hydraulics,Cylinder and pump,1,,,Hydraulics
      2,Ram,"Cylinder, chosen by the sizing step",1,,,,,ram
      2,Pressure pad,Pad on the rod's end,1,,,,,,Steel S355,round bar,25,,,ram.rod + 20 mm,,,,Milling,,6,assumed
      2,PUMP-1,,1
      2,HOSE-6,,1.2,m
      2,GAUGE-250,,1
      1,M12x40,,8,,,Fasteners
      1,Packing,Crate and labels,1,,14,Packing,,,,,,,,,,,3,,,,assumed
    choices:
      Unit: each,kg,g,t,m,mm,m2,l,h
      Material: Steel S355,Aluminium 6082,Grey iron
      Shape: round bar,square bar,hex bar,flat bar,plate,disc,tube,box tube
      Process: Sawing,Milling,Welding,Sand casting
      Prototype process: Sawing,Milling,Welding
    notes:
      Level: 1 for a top line, 2 for a part of the line above it, and so on.
      Part: The part's number in the price list, or a name of your own.
      Qty: How many go into one of the parent. May be a formula.
      Unit: 'What the part is counted in: each, kg, m, ...'
      Unit price: A price typed here wins over the catalogue.
      Scrap: 5 % buys 1.05 times the quantity.
      Sized by: The sizing step, in project.yaml, that chooses this part.
      Material: A material of the rate card. Give a Mass, or a Shape with its sizes.
      Process: A process of the rate card. Join steps with +, and alternatives with or.
      Prototype process: Takes the place of Process for a prototype.
      Work time [min]: A variable that the rate card's processes use.
      Source: Where the figures come from. Start with the word assumed for an estimate.
  Operations:
    rows: |
      Part,Operation,Tool,Diameter [mm],Length [mm],Width [mm],Depth [mm],Count,Price,Source
    choices:
      Operation: Sawing,Facing,Turning,Boring,Grooving,Parting,Drilling,Slot milling,Keyway milling,Face milling
      Tool: Roughing,Finishing
    notes:
      Part: To cost a BOM line from its operations, give it a Material and a Shape, leave its Process blank, and list the operations here in order. Blank means the part above. Then run costing machining.
      Operation: Turning needs the finished Diameter and a Length; Drilling a Diameter and a Depth; Keyway milling a Width, a Length and a Depth. Sawing and Facing need nothing.
      Tool: A Tool of the rate card's Cutting data. Blank takes the first that fits.
      Count: How many times a piece, such as 4 holes.
      Price: A subcontractor's price for one, for an operation such as Hardening.
