"""Build Arrow columns from row numbers without making a Python string for each row."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from episode_measures.synth.catalog import NONE, Flags, Ints


def words(values: Iterable[str | None], rows: Ints | pd.Series) -> pa.Array:
    """The values at the given rows. NONE and empty values are null."""
    cells = pd.Series([value or None for value in values], dtype="str")
    numbers, distinct = pd.factorize(cells)
    chosen = np.append(numbers, NONE).astype(np.int32)[np.asarray(rows)]
    return pa.DictionaryArray.from_arrays(
        pa.array(chosen, mask=chosen == NONE), pa.array(list(distinct), pa.string())
    )


def dates(days: Ints | pd.Series, is_null: Flags | None = None) -> pa.Array:
    """Day numbers as dates."""
    return pa.array(np.asarray(days, dtype=np.int32), pa.date32(), mask=is_null)


def digits(numbers: Ints | pd.Series, width: int) -> pa.Array:
    """Numbers as text with leading zeros."""
    return pc.utf8_lpad(pa.array(np.asarray(numbers)).cast(pa.string()), width, "0")


def joined(*parts: pa.Array | str) -> pa.Array:
    """The parts of an id, end to end."""
    return pc.binary_join_element_wise(*parts, "")


def file_names(table: str, days: pd.Series) -> pa.Array:
    """The monthly file that a row processed on each day arrives in."""
    months = days.to_numpy().astype("datetime64[D]").astype("datetime64[M]")
    rows, distinct = pd.factorize(months.astype(np.int64))
    return words([f"{table}_{month}.txt" for month in distinct.astype("datetime64[M]")], rows)


def current_code(catalog: pd.DataFrame, rows: Ints, day: Ints) -> Ints:
    """Rows into a catalog's codes followed by their successors, by what is in force that day."""
    starts = catalog["successor_from"].replace("", "9999-01-01").to_numpy("datetime64[D]")
    is_replaced = (rows != NONE) & (day >= starts.astype(np.int64)[rows])
    return np.where(is_replaced, rows + len(catalog), rows)
