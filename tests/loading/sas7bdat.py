"""Writes a sas7bdat file with the ReadStat library inside pyreadstat, which has no call for it."""

import ctypes
from ctypes import c_char_p, c_double, c_long, c_size_t, c_ssize_t, c_void_p
from datetime import date

import pytest
from pyreadstat import _readstat_writer

STRING, DOUBLE = 0, 5
SAS_DAY_ZERO = date(1960, 1, 1)


def write_sas7bdat(path, rows, date_format=b"DATE9."):
    library = ctypes.CDLL(_readstat_writer.__file__)
    if not hasattr(library, "readstat_begin_writing_sas7bdat"):
        pytest.skip("this build of pyreadstat does not expose ReadStat's sas7bdat writer")
    library.readstat_writer_init.restype = library.readstat_add_variable.restype = c_void_p
    chunks = []

    @ctypes.CFUNCTYPE(c_ssize_t, c_void_p, c_size_t, c_void_p)
    def collect(data, size, _):
        chunks.append(ctypes.string_at(data, size))
        return size

    writer = c_void_p(library.readstat_writer_init())
    library.readstat_set_data_writer(writer, collect)
    variables = {}
    for name in rows[0]:
        is_text = all(isinstance(row[name], str) for row in rows)
        kind, width = (STRING, 40) if is_text else (DOUBLE, 8)
        variable = c_void_p(
            library.readstat_add_variable(writer, name.encode(), kind, c_size_t(width))
        )
        if date_format and any(isinstance(row[name], date) for row in rows):
            library.readstat_variable_set_format(variable, c_char_p(date_format))
        variables[name] = variable
    assert library.readstat_begin_writing_sas7bdat(writer, None, c_long(len(rows))) == 0
    for row in rows:
        library.readstat_begin_row(writer)
        for name, value in row.items():
            if value == "":
                library.readstat_insert_missing_value(writer, variables[name])
            elif isinstance(value, str):
                library.readstat_insert_string_value(writer, variables[name], value.encode())
            else:
                number = (value - SAS_DAY_ZERO).days if isinstance(value, date) else value
                library.readstat_insert_double_value(writer, variables[name], c_double(number))
        library.readstat_end_row(writer)
    assert library.readstat_end_writing(writer) == 0
    library.readstat_writer_free(writer)
    path.write_bytes(b"".join(chunks))
