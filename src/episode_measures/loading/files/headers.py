"""Finding the header among a file's first rows."""

from collections.abc import Sequence

from episode_measures.loading.layout import Table, name_key
from episode_measures.loading.workspace import Workspace
from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import nearest
from episode_measures.sql import identifier

Row = Sequence[str]


def header_score(table: Table, row: Row) -> tuple[int, int]:
    """Known names decide. Among rows with none, the one with most words gives suggestions."""
    return len(table.find_columns(row)), sum(cell.strip()[:1].isalpha() for cell in row)


def best_header(table: Table, rows: Sequence[Row]) -> int:
    return max(range(len(rows)), key=lambda index: header_score(table, rows[index]))


def accept_header(
    workspace: Workspace, table: Table, label: str, header: Row, above: Sequence[Row] = ()
) -> dict[str, int]:
    """The positions of the table's columns, once it is sure that no data lies above the header."""
    positions = table.require_columns(label, header)
    for name in table.find_columns(header):
        if name not in positions:
            workspace.give_up(table, label, name, "stands twice in the header.")
    for stem in table.numbered:
        if over := set(table.numbered_places(stem, header).values()) - set(positions.values()):
            workspace.note("numbered_columns_not_read", f"{label}: {stem}", len(over))
    needed = [position for name, position in positions.items() if table.columns[name].required]
    for number, row in enumerate(above, start=1):
        cells = [row[position] for position in needed if position < len(row)]
        with_digits = sum(any(map(str.isdigit, cell)) for cell in cells)
        if len(row) >= len(header) and with_digits >= max(2, len(needed) / 2):
            raise UserError(
                f"{label} has data on row {number}, above its header. Move the header up."
            )
    if titles := sum(any(cell.strip() for cell in row) for row in above):
        workspace.note("lines_skipped", label, titles)
    if table.holds_rules:
        note_unknown_names(workspace, table, label, header)
    elif not table.is_published:
        note_near_names(workspace, table, label, header)
    return positions


class LaterHeaders:
    """Finds the headers that pasting files together leaves among the rows."""

    def __init__(self, table: Table, label: str, header: Row) -> None:
        self._table, self._label = table, label
        self._all_positions = table.find_columns(header)
        self._positions = table.strict(self._all_positions) or self._all_positions
        self._moved: set[str] = set()
        # Not the first cell, which may follow a byte-order mark.
        self.position = max(self._positions.values())
        self.names = {name.strip().lower() for name in header} - {""}

    def is_one(self, number: int, row: Row) -> bool:
        if self.position >= len(row) or row[self.position].strip().lower() not in self.names:
            return False
        found = self._table.find_columns(row)
        positions = self._table.strict(found) or found
        if positions == self._positions:
            self._moved |= {
                name for name, at in self._all_positions.items() if found.get(name) != at
            }
        if positions != self._positions and not self._table.missing_columns(row):
            raise UserError(
                f"{self._label} has a second header on row {number}, with its columns in another"
                " order. Save the rows from there on as a file of their own."
            )
        return positions == self._positions

    def without_moved(self, workspace: Workspace, source: str) -> str:
        """The rows less the lenient columns that a later header has elsewhere."""
        moved = sorted(self._moved.intersection(workspace.column_types(source)))
        for name in moved:
            workspace.give_up(self._table, self._label, name, "moves under a later header.")
        return (
            f"(select * exclude ({', '.join(map(identifier, moved))}) from {source})"
            if moved
            else source
        )


def note_unknown_names(workspace: Workspace, table: Table, label: str, header: Row) -> None:
    """A rule's column under another name would silently leave its default in force."""
    absent = [name for name in table.columns if name not in table.find_columns(header)]
    for spare in filter(None, table.spare_names(header)):
        match = nearest(spare, absent or table.columns, cutoff=0)
        workspace.note("unknown_column", f"{label}: {spare}", detail=f"The nearest is {match}.")


def note_near_names(workspace: Workspace, table: Table, label: str, header: Row) -> None:
    """A misspelled optional column would otherwise only be reported as absent."""
    found = table.find_columns(header)
    absent = {name_key(name): name for name in table.columns if name not in found}
    for spare in table.spare_names(header):
        key = name_key(spare)
        match = nearest(key, absent, cutoff=0.9)
        # hcpcs_modifier_2 is another column than hcpcs_modifier_1, and no misspelling of it.
        if match and digits_of(key) in ("", digits_of(match)):
            workspace.note(
                "column_nearly_named", f"{label}: {absent[match]}", detail=f"It is {spare}."
            )


def digits_of(name: str) -> str:
    return "".join(filter(str.isdigit, name)).lstrip("0")
