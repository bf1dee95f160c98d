"""Outside macros/engines, the SQL uses only forms that mean the same on every engine.

This reads the source in a moment. `make test-postgres` and `make test-snowflake` prove more.
"""

import re

import pytest

from tests.commands import ROOT

# Each form, and what to write instead.
AVOID = {
    r"\bconcat(_ws)?\(": "joined(), or ||",
    r"\bregexp_\w+\(|\br?like any\b|\brlike\b|\bsimilar to\b": "has_pattern(), replace_pattern()",
    r"\|\| '~'": "a comparison of prefixes",
    r"\bfilter \(\s*where\b|\bcount_if\(": "count(case when ... then 1 end)",
    r"\bbool_(or|and)\(": "{{ any_true() }}(...)",
    r"\btry_cast\(": "try_decimal(), try_date()",
    r"\bas (string|varchar|double|float|real)\s*\)": "to_text(), to_double()",
    r"\bas (decimal|numeric)\s*\)": "a precision and a scale",
    r"::": "cast()",
    r"\b[lr]trim\([^()]*,": "replace_pattern(), since Spark swaps these arguments",
    r"\bqualify\b": "a CTE with row_number()",
    r"\b(group|order) by all\b|\* (exclude|except|replace) \(": "the columns",
    r"\bdistinct on\b|\b(semi|anti|asof|lateral) join\b|\bjoin lateral\b": "a plain join or exists",
    r"\bis (not )?(true|false)\b(?![^{]*[%}]})": "coalesce(..., false)",
    r"\binterval\b ['(0-9]": "add_months(), or a date plus whole days",
    r"\b(ignore|respect) nulls\b": "a running count to group by",
    r"\bwindow \w+ as\b": "the window in each call",
}
FUNCTIONS = """
    abs avg cast ceil chr coalesce count dense_rank exp extract first_value floor greatest lag
    last_value lead least left length ln lower lpad ltrim max md5 min mod ntile nullif
    percentile_cont position power rank repeat replace right round row_number rpad rtrim sign
    split_part sqrt substr sum translate trim upper decimal
"""
JINJA = re.compile(r"{{.*?}}|{%.*?%}", re.DOTALL)
COMMENT = re.compile(r"{#.*?#}|--[^\n]*", re.DOTALL)


def faults(source):
    code = COMMENT.sub("", source)
    found = [
        f"{match[0]!r}: write {advice}"
        for pattern, advice in AVOID.items()
        if (match := re.search(pattern, code))
    ]
    sql = re.sub(r"'[^'\n]*'", "''", JINJA.sub(" ", code))
    called = set(re.findall(r"\b(\w+)\(", sql)) - set(FUNCTIONS.split())
    return found + [f"{name}() needs a macro in macros/engines" for name in sorted(called)]


def test_the_sql_is_portable():
    folders = ("models", "macros", "analyses", "tests/dbt")
    files = [path for folder in folders for path in (ROOT / folder).rglob("*.sql")]
    assert len(files) > 100
    found = [
        f"{path.relative_to(ROOT)}: {fault}"
        for path in files
        if path.parent.name != "engines"
        for fault in faults(path.read_text())
    ]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    "sql",
    [
        "select count(*) filter (where a) from t",
        "select cast(a as double) from t",
        "select year(a) from t",
        "select a from t where a < b || '~'",
        "select {{ ratio('try_cast(a as integer)', 'b') }} from t",
    ],
)
def test_a_form_to_avoid_is_found(sql):
    assert faults(sql)
