"""Standard sizes of bar, plate, bolts, fillet welds, cylinders and pumps, in SI."""


def metres(millimetres: str) -> tuple[float, ...]:
    """A series of sizes, from its text in mm."""
    return tuple(float(size) / 1000 for size in millimetres.split())


BAR_DIAMETERS = metres(
    "3 4 5 6 8 10 12 14 16 18 20 22 25 28 30 32 35 40 45 50 55 60 65 70 75 80 90 100 110 120 130 140 150 "
    "160 180 200 220 250 300"
)
# The thicknesses and widths of sheet, flat bar and square bar.
FLAT_SIZES = metres(
    "1 1.5 2 2.5 3 4 5 6 8 10 12 15 20 25 30 35 40 45 50 60 70 80 90 100 110 120 130 140 150 160 180 200 "
    "220 250 300 350 400 450 500"
)
WELD_LEGS = metres("2 3 4 5 6 7 8 9 10 12 14 16 18 20 25")

# ISO metric coarse threads.
BOLT_DIAMETERS = metres("3 4 5 6 8 10 12 14 16 18 20 22 24 27 30 33 36 39")
COARSE_PITCHES = metres("0.5 0.7 0.8 1 1.25 1.5 1.75 2 2 2.5 2.5 2.5 3 3 3.5 3.5 4 4")

# ISO 3320.
BORES = metres("8 10 12 16 20 25 32 40 50 63 80 100 125 160 200 250 320 400 500")
RODS = metres(
    "4 5 6 8 10 12 14 16 18 20 22 25 28 32 36 40 45 50 56 63 70 80 90 100 110 125 140 160 180 200 220 250 "
    "280 320 360"
)

# Usual walls of precision steel tube.
WALLS = metres("1 1.5 2 2.5 3 4 5 6 7.5 10 12.5 15 20 25 30 40 50 60 80 100")

# ISO 6432 up to 25 mm and ISO 15552 above, each bore with its makers' usual rod.
AIR_BORES = metres("8 10 12 16 20 25 32 40 50 63 80 100 125 160 200 250 320")
AIR_RODS = metres("4 4 6 6 8 10 12 16 20 20 25 25 32 40 40 50 63")

# The R10 preferred numbers, from 1 to 800 cm^3 a revolution.
DISPLACEMENTS = tuple(
    step * decade / 1e6 for decade in (1, 10, 100) for step in (1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8)
)
