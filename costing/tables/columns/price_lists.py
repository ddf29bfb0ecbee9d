"""Tells which column of a catalogue is its price."""

from costing.tables.columns.guesses import warn_of_charges, warn_of_guess
from costing.tables.columns.meanings import Meanings


def give_catalogue_figures(meanings: Meanings) -> None:
    prices = [c for c in meanings.free("unit_price", "price", "cost") if c.header.is_sure or c.number_count]
    prices = prices or [column for column in meanings.free("amount", "total") if column.header.is_sure]
    meanings.give_best("price", prices)
    price = meanings.columns.get("price")
    if price and "price" not in meanings.chosen:
        warn_of_guess("price", price, meanings.problems)
        # Beside a price for the pack, the other price is for one piece.
        per_pack = [column for column in prices if "pack" in column.header.classes]
        if per_pack and price not in per_pack and "pack_size" not in meanings.chosen:
            meanings.columns.pop("pack_size", None)
    warn_of_charges(meanings, meanings.problems)
    for column in meanings.free("quantity"):
        if column.header.is_sure and meanings.is_open("pack_size") and (column.values > 1).any():
            message = (
                f"{column} is not used, so each price is for one unit. If it says how many a price is for, "
                f"use --column pack_size={column.letter}; if it is a price break, --column min_qty={column.letter}. "
                "If neither, --column pack_size=none."
            )
            meanings.problems.warn("unused-column", message, column.origin())
