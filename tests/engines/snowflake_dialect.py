"""What Snowflake would refuse or compute otherwise, though its emulator does not.

python -m tests.engines.snowflake_dialect STATEMENTS.jsonl LIKE.duckdb

It reads each statement that the emulator got. LIKE is the same build on DuckDB, which gives the
columns' types. A new function needs a row in snowflake_functions.csv, once you have read it up
in Snowflake's documentation.
"""

import csv
import json
import re
import sys
from itertools import pairwise
from pathlib import Path

import duckdb
import sqlglot
from sqlglot import exp
from sqlglot.optimizer.annotate_types import annotate_types
from sqlglot.optimizer.qualify import qualify
from sqlglot.optimizer.scope import traverse_scope
from sqlglot.schema import MappingSchema

with Path(__file__).with_name("snowflake_functions.csv").open() as file:
    FUNCTIONS = {row["function"] for row in csv.DictReader(file)}
# A bracket after one of these opens no function's arguments.
KEYWORDS = """
    all and as between by case decimal distinct else exists from having in join not number on or
    over select table then union using values varchar when where
"""
RESERVED = """
    account all alter and any as between by case cast check column connect connection constraint
    create cross current database delete distinct drop else exists false following for from full
    grant group gscluster having ilike in increment inner insert intersect into is issue join
    lateral left like minus natural not null of on or order organization qualify regexp revoke
    right rlike row rows sample schema select set some start table tablesample then to trigger
    true union unique update using values view when whenever where window with
"""
NOT_ON_SNOWFLAKE = (exp.Filter, exp.IntDiv, exp.Lambda, exp.Command)
# The adapter's statements name no table of ours, or only manage one. Snowpark's are in capitals.
OURS = re.compile(r"(?s)(?!\s*(show|describe|alter|drop|[A-Z]+)\b).*\bCLAIMS\.\w+\.\w")


def unchecked_functions(sql):
    for word, following in pairwise(sqlglot.tokenize(sql, read="snowflake")):
        name = word.text.lower()
        is_call = following.text == "(" and following.start == word.end + 1
        if is_call and re.fullmatch(r"\w+", name) and name not in {*FUNCTIONS, *KEYWORDS.split()}:
            yield f"{name}() is not in snowflake_functions.csv"


def form_faults(tree):
    for node in tree.find_all(*NOT_ON_SNOWFLAKE):
        yield f"not Snowflake's SQL: {node.sql()[:80]}"
    for name in tree.find_all(exp.Identifier):
        if not name.quoted and name.name.lower() in RESERVED.split():
            yield f"{name.name} is a reserved word"
    for call in tree.find_all(exp.RegexpInstr, exp.RegexpReplace):
        if re.search(r"\(\?|[*+?}]\?", call.expression.sql()):
            yield f"not a POSIX pattern: {call.expression.sql()}"
    for test in tree.find_all(exp.Is):
        if not isinstance(test.expression, exp.Null):
            yield f"only `is null` exists: {test.sql()[:80]}"
    for test in tree.find_all(exp.In):
        clause = test.find_ancestor(exp.Where, exp.Case, exp.Select)
        if test.args.get("query") and not isinstance(clause, exp.Where):
            yield f"`in (select` belongs in `where`: {test.sql()[:120]}"
    for having in tree.find_all(exp.Having):
        yield from hidden_columns(having)


def hidden_columns(having):
    """In `having`, Snowflake may take a bare name for the alias, and so nest two aggregates."""
    aliases = {
        column.alias.lower()
        for column in having.parent.expressions
        if column.alias and column.find(exp.AggFunc)
    }
    for column in having.find_all(exp.Column):
        is_aggregated = isinstance(column.find_ancestor(exp.AggFunc, exp.Having), exp.AggFunc)
        if is_aggregated and not column.table and column.name.lower() in aliases:
            yield f"an alias hides the column {column.name}, which `having` aggregates"


def typed_faults(query, schema):
    query = qualify(query, dialect="snowflake", schema=schema, validate_qualify_columns=False)
    query = annotate_types(query, schema=schema, dialect="snowflake")
    for division in query.find_all(exp.Div):
        if not any(side.is_type("double", "float") for side in (division.left, division.right)):
            yield f"a quotient of exact numbers is rounded: {division.sql('snowflake')[:120]}"
    for cast in query.find_all(exp.TryCast):
        if not cast.this.is_type(*exp.DataType.TEXT_TYPES):
            yield f"try_cast takes only text: {cast.sql('snowflake')[:120]}"
    for scope in traverse_scope(query):
        if scope.is_correlated_subquery and not is_semi_join(scope):
            yield f"a subquery that Snowflake may refuse: {scope.expression.sql()[:120]}"


def is_semi_join(scope):
    """[not] exists, as one of a where clause's conditions, and tied by at least one equality."""
    node = scope.expression.parent
    if not isinstance(node, exp.Exists):
        return False
    while isinstance(node.parent, exp.Not | exp.And | exp.Paren):
        node = node.parent
    outer = [c for c in scope.external_columns if c.table not in scope.selected_sources]
    return (
        isinstance(node.parent, exp.Where)
        and any(column.find_ancestor(exp.EQ) for column in outer)
        and not any(
            isinstance(column.find_ancestor(exp.Or, exp.Select), exp.Or) for column in outer
        )
    )


def faults(sql, schema):
    tree = sqlglot.parse_one(sql, read="snowflake")
    found = [*unchecked_functions(sql), *form_faults(tree)]
    query = tree.expression if isinstance(tree, exp.Create | exp.Insert) else tree
    if isinstance(query, exp.Query):
        found += typed_faults(query.unnest().copy(), schema)
    return found


def schema_of(database):
    tables = {}
    with duckdb.connect(database, read_only=True) as connection:
        for schema, table, column, kind in connection.sql(
            "select schema_name, table_name, column_name, data_type from duckdb_columns()"
            " where not internal order by column_index"
        ).fetchall():
            typed = exp.DataType.build(kind, dialect="duckdb")
            tables.setdefault(schema, {}).setdefault(table, {})[column] = typed
    return MappingSchema({"claims": tables}, dialect="snowflake")


def check_the_checks(schema):
    table = "claims.main_episode_measures.episodes"
    for wrong in (
        f"select list_sum([age]) from {table}",
        f"select count(*) filter (where age > 1) from {table}",
        f"select age as sample from {table}",
        f"select regexp_instr(sex, '(?:fe)male') from {table}",
        f"select age / 2 from {table}",
        f"select try_cast(age as decimal(18, 4)) from {table}",
        f"select (select max(b.age) from {table} as b where b.age < a.age) from {table} as a",
        f"select age in (select age from {table}) from {table}",
        f"select 1 from {table} where case when age in (select age from {table}) then true end",
        f"select sex from {table} group by sex having sex in (select sex from {table})",
        f"select sex, max(age) as age from {table} group by sex having max(age) > 1",
    ):
        assert faults(wrong, schema), wrong
    for right in (
        f"select total_cost / 2 from {table}",
        f"select age from {table} where age in (select age from {table})",
        f"select sex, max(age) as age from {table} as e group by sex having max(e.age) > 1",
    ):
        assert not faults(right, schema), right


if __name__ == "__main__":
    types = schema_of(sys.argv[2])
    check_the_checks(types)
    sent = map(json.loads, Path(sys.argv[1]).read_text().splitlines())
    ours = [sql for sql in dict.fromkeys(sent) if OURS.match(sql)]
    assert len(ours) > 100
    found = {fault: sql for sql in ours for fault in faults(sql, types)}
    for fault, sql in found.items():
        print(f"{fault}\n    in {' '.join(sql.split())[:140]}")
    sys.exit(bool(found))
