"""Sizes in which steel bar, plate, bolts and fillet welds are usually had, in m. Internal."""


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
