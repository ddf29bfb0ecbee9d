"""The plausible readings of one sheet, weighed by the sheet's own evidence."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from costing.problems import Origin, Problems
from costing.tables.columns.meanings import BOM_MEANINGS, Meanings
from costing.tables.columns.overrides import chosen_columns, chosen_like
from costing.tables.columns.roles import Roles, Standing, all_roles
from costing.tables.regions.layout import completeness, without_side_blocks
from costing.tables.regions.records import parts_of_records
from costing.tables.regions.region import Column, Region
from costing.tables.regions.stacked import tables_around
from costing.tables.rows.line_costs import are_likely_line_costs
from costing.tables.rows.sheet import SheetRows, SortedTable
from costing.tables.totals.tally import Tally
from costing.tables.vocabulary import key

_MOST_REMOTE = 24
_NEAR = 0.1  # a total within this share may be right, but old


class Candidate(NamedTuple):
    """One reading of a sheet: the roles of its main table's columns, and the lines that count under them."""

    roles: Roles
    tally: Tally


class Evidence(NamedTuple):
    """What speaks for a reading, the weightiest first."""

    prices_most_lines: bool
    gives_own_total: bool
    gives_subtotals: bool
    multiplies: bool  # the line totals are worked out from the prices
    prices_all_lines: bool  # or nearly, of those that any reading prices
    near_own_total: bool
    drops_nothing: bool  # no rows had to be left out to make the totals add up
    standing: Standing
    likeness: tuple[int, ...]  # of the headers


class _Table(NamedTuple):
    """One table of a sheet, with the ways to read its columns."""

    meanings: Meanings
    ways: list[Roles]

    @property
    def is_priced(self) -> bool:
        return bool((money := self.ways[0].money) and money.number_count)


class SheetReadings:
    """The readings of a sheet. The user's options are for its main table, and the other tables follow that."""

    def __init__(self, whole: Region, wanted: Mapping[str, str]) -> None:
        self.whole, self.wanted, self.name = parts_of_records(whole), wanted, whole.grid.name
        self._weighed: dict[Roles, Candidate] = {}

    @cached_property
    def _tables(self) -> tuple[_Table, list[_Table]]:
        """The main table, and the others."""
        chosen = [column.index for column in chosen_columns(self.whole, self.wanted).values() if column]
        region, others = tables_around(without_side_blocks(self.whole, chosen))
        if others and not self.whole.source.in_project and not _table(region, {}).is_priced:
            main = next((other for other in others if _table(other, {}).is_priced), region)
            region, others = main, [other for other in (region, *others) if other is not main]
        columns = chosen_columns(region, self.wanted)
        return _table(region, columns), [_table(other, chosen_like(columns, other)) for other in others]

    @property
    def meanings(self) -> Meanings:
        return self._tables[0].meanings

    @property
    def ways(self) -> list[Roles]:
        return self._tables[0].ways

    @property
    def is_priced(self) -> bool:
        return self._tables[0].is_priced

    @property
    def unread_tables(self) -> list[Region]:
        """The lists of parts that are passed over, as they have no prices."""
        regions = (table.meanings.region for table in self._tables[1] if not self._is_read(table))
        return [region for region in regions if completeness(region.headers) > 1]

    @cached_property
    def _running(self) -> dict[Roles, Evidence]:
        """The readings that are in the running, with what speaks for each."""
        found = [self.weigh(roles) for roles in self.ways if roles.standing == Standing.PLAUSIBLE]
        is_settled = any(each.tally.agrees or each.roles.multiplies for each in found)
        if not is_settled and any(each.tally.found.stated for each in found):
            found += self.giving_own_total(Standing.REMOTE)
        most = max(_priced_lines(each.tally) for each in found)
        return {each.roles: _evidence(each, most) for each in found}

    @cached_property
    def candidates(self) -> list[Candidate]:
        """Those readings, the best first."""
        return sorted(map(self.weigh, self._running), key=self.evidence, reverse=True)

    @property
    def best(self) -> Candidate:
        return self.candidates[0]

    @property
    def origin(self) -> Origin:
        """The header of the column that the cost hangs on."""
        column = self.best.roles.money or self.best.roles.quantity
        return column.origin() if column else self.whole.origin()

    def evidence(self, candidate: Candidate) -> Evidence:
        return self._running[candidate.roles]

    @cached_property
    def rivals(self) -> list[Candidate]:
        """The other readings in the running that lead to another result: one for each."""
        best = self.evidence(self.best)
        results: dict[object, Candidate] = {}
        for each in self.candidates:
            if self.evidence(each).prices_most_lines >= best.prices_most_lines:
                results.setdefault(self._result(each), each)
        return list(results.values())[1:]

    @property
    def is_tied(self) -> bool:
        """Whether a rival has as much to show; or all but a bare "Price", against which its own figures speak."""
        roles, best = self.best.roles, self.evidence(self.best)
        for rival in self.rivals:
            if self.evidence(rival) == best:
                return True
            is_same_column = not roles.total and rival.roles.total is roles.price
            if is_same_column and self.evidence(rival)._replace(likeness=best.likeness) == best:
                return are_likely_line_costs(self.best.tally.sheet.main.lines)
        return False

    def giving_own_total(self, standing: Standing) -> list[Candidate]:
        ways = [roles for roles in self.ways if roles.standing == standing][:_MOST_REMOTE]
        return [candidate for candidate in map(self.weigh, ways) if candidate.tally.agrees]

    def weigh(self, roles: Roles) -> Candidate:
        if roles not in self._weighed:
            main = SortedTable(self.meanings, roles)
            others = (table for table in self._tables[1] if self._is_read(table))
            tables = [main, *(SortedTable(each.meanings, _most_like(roles, each.ways)) for each in others)]
            tables.sort(key=lambda table: table.region.start)
            self._weighed[roles] = Candidate(roles, Tally(SheetRows(tables, main)))
        return self._weighed[roles]

    def _is_read(self, table: _Table) -> bool:
        own, main = (completeness(each.region.headers) for each in (table.meanings, self.meanings))
        return table.is_priced or (own >= main and (self.whole.source.in_project or not self.is_priced))

    def _result(self, candidate: Candidate) -> object:
        """Where prices may come from elsewhere, other quantities are another result too."""
        quantity = candidate.roles.quantity
        matters = quantity and (self.whole.source.in_project or not candidate.roles.money)
        return round(candidate.tally.total, 2), quantity.values.tobytes() if quantity and matters else None


def _table(region: Region, chosen: Mapping[str, Column | None]) -> _Table:
    meanings = Meanings(region, chosen, Problems())
    meanings.give_labels(BOM_MEANINGS)
    return _Table(meanings, all_roles(meanings))


def _priced_lines(tally: Tally) -> int:
    """Those that cost something, and those that cost nothing only because none is needed."""
    tables = tally.sheet.tables
    unneeded = (
        (each.lines.quantity == 0) & (each.amounts == 0) & tally.counted[each.rows] for each in tables
    )
    return tally.sums.lines + sum(int(rows.sum()) for rows in unneeded)


def _evidence(candidate: Candidate, most_lines: int) -> Evidence:
    roles, tally = candidate
    own, priced = tally.own_total, _priced_lines(tally)
    return Evidence(
        priced * 2 >= most_lines or (tally.agrees and priced * 4 >= most_lines),
        tally.agrees,
        tally.agrees or any(run.lines > 1 for run in tally.found.runs.values()),
        roles.multiplies,
        priced >= 0.75 * most_lines,
        bool(own and abs(own.value - tally.total) <= _NEAR * abs(tally.total)),
        not tally.turned,
        roles.standing,
        roles.likeness,
    )


def _most_like(lead: Roles, ways: Sequence[Roles]) -> Roles:
    """How another table of the sheet is read if the main one is read as `lead`: by the same headers if it can."""

    def header(column: Column | None) -> str:
        return key(column.header.text) if column else ""

    def likeness(roles: Roles) -> tuple[bool, ...]:
        same_manner = bool(roles.total) == bool(lead.total)
        same_header = header(roles.money) == header(lead.money)
        bare = roles.money is not None and roles.money.header.kind in ("price", "cost")
        plausible = roles.standing == Standing.PLAUSIBLE
        return (
            plausible and roles.multiplies,
            same_manner and same_header and roles.standing > 0,
            plausible,
            (same_manner and bare and not lead.multiplies and ways[0].money is roles.money),
        )

    return max(ways, key=likeness)
