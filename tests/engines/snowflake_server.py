"""fakesnow's server: python -m tests.engines.snowflake_server PORT INPUTS.duckdb STATEMENTS.jsonl

It holds the schema `input` of that DuckDB file, records every statement that it gets, and ends when
its standard input closes. It fills these gaps in fakesnow, so the tests prove nothing about them:

- It runs a Python model's stored procedure as Snowflake does, with a Snowpark session. It respells
  three of Snowpark's own forms, and inserts its rows at once.
- It skips comments on tables and columns, and the removal of collations.
- It starts a session with no schema, keeps sums of decimals exact, and adds integers to dates.

fakesnow itself follows Snowflake in giving null for `greatest` and `least` of a null.
"""

import gzip
import json
import logging
import os
import re
import sys
import threading
import traceback
import warnings
from collections import defaultdict

from tests.engines.loopback import require_loopback_only

PROCEDURE = re.compile(r"AS PROCEDURE \(\).*?HANDLER = 'main'.*?\$\$(.*?)\$\$\s*CALL ", re.DOTALL)
BATCH = re.compile(r"INSERT +INTO (SNOWPARK_TEMP_TABLE_\w+)")
USE = re.compile(r"^\s*use (?:(schema)|database) (\S+)", re.MULTILINE)
COMMENT = re.compile(r"\s*(comment on |alter\s+table \S+ alter\s+\S+ COMMENT )")


def login(port):
    place = {"host": "127.0.0.1", "port": port, "protocol": "http", "account": "emulator"}
    return place | {"user": "dbt", "password": "not-a-secret", "database": "CLAIMS"}


def load_inputs(instance, source):
    """Names are in upper case, as they are when nobody quotes them."""
    instance.connect("CLAIMS", "INPUT")
    duck = instance.duck_conn.cursor()
    duck.execute(f"attach '{source}' as given (read_only)")
    for (name,) in duck.sql("show tables from given.input").fetchall():
        table = f"given.input.{name}"
        columns = ", ".join(f'"{c}" as "{c.upper()}"' for c in duck.sql(f"from {table}").columns)
        duck.execute(f"create table CLAIMS.INPUT.{name.upper()} as select {columns} from {table}")
    duck.execute("detach given")


def keep_types():
    """fakesnow sums all as floats, and widens `integer` so that it cannot be added to a date."""
    from fakesnow import transforms
    from sqlglot import exp

    transforms.numeric_agg_implicit_cast = lambda node: node
    widen = transforms.integer_precision
    transforms.integer_precision = lambda node: node if node.this == exp.DType.INT else widen(node)


def call_procedure(code, port, schema):
    from snowflake.snowpark import Session

    names = {"__name__": "__main__"}
    exec(code, names)
    names["main"](Session.builder.configs(login(port) | {"schema": schema}).create())


def insert_at_once(connection, table, bindings):
    """fakesnow would take some milliseconds for each row that a Python model returns."""
    import pyarrow as pa

    columns = [bindings[str(place + 1)]["value"] for place in range(len(bindings))]
    rows = pa.table({str(place): pa.array(c, pa.string()) for place, c in enumerate(columns)})
    connection._duck_conn.from_arrow(rows).insert_into(table)


def serve(port, source, statements):
    require_loopback_only()
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")
    import uvicorn
    from fakesnow.server import app, query_request, shared_fs, to_conn, to_token
    from starlette.concurrency import run_in_threadpool
    from starlette.responses import JSONResponse
    from starlette.routing import Route

    schemas = defaultdict(lambda: "null")

    async def query(request):
        body = await request.body()
        is_zipped = request.headers.get("Content-Encoding") == "gzip"
        sent = json.loads(gzip.decompress(body) if is_zipped else body)
        sql = sent["sqlText"]
        # Snowpark's spellings, as others that fakesnow knows.
        plain = re.sub(r'\$(\d+) AS "', r'column\1 AS "', sql).replace(" SCOPED TEMPORARY ", " ")
        plain = re.sub(r"\((SNOWPARK_TEMP_TABLE_\w+)\)", r"\1", plain)
        plain = re.sub(r"""collate\((given\."[^"]+"), ''\)""", r"\1", plain)
        # fakesnow makes the profile's schema at login. Snowflake leaves the session without one.
        if use := USE.search(sql):
            schemas[to_token(request)] = f"'{use[2].split('.')[-1]}'" if use[1] else "null"
        plain = plain.replace("select current_schema()", f"select {schemas[to_token(request)]}")
        body = json.dumps(sent | {"sqlText": plain}).encode()
        request._body = gzip.compress(body) if is_zipped else body
        try:
            if procedure := PROCEDURE.search(sql):
                assert "RUNTIME_VERSION = '3.12'" in sql
                callers_schema = to_conn(to_token(request)).schema
                await run_in_threadpool(call_procedure, procedure[1], port, callers_schema)
            elif sent.get("bindings") and (insert := BATCH.match(sql)):
                insert_at_once(to_conn(to_token(request)), insert[1], sent["bindings"])
            elif not COMMENT.match(sql):
                print(json.dumps(sql), file=statements, flush=True)
                response = await query_request(request)
                # The connector would try again for ever.
                assert response.status_code == 200, json.loads(response.body)["message"][:2000]
                return response
        except Exception:
            failure = {"code": "100357", "message": traceback.format_exc(), "success": False}
            return JSONResponse(failure | {"data": {"errorCode": "100357", "sqlState": "P0000"}})
        result = {"rowtype": [], "rowset": [], "total": 0, "queryResultFormat": "json"}
        return JSONResponse({"data": result | {"queryId": "procedure"}, "success": True})

    keep_types()
    load_inputs(shared_fs, source)
    app.routes.insert(0, Route("/queries/v1/query-request", query, methods=["POST"]))
    threading.Thread(target=lambda: (os.read(0, 1), os._exit(0)), daemon=True).start()
    uvicorn.run(app, host="127.0.0.1", port=port, log_level="error")


if __name__ == "__main__":
    with open(sys.argv[3], "w") as record:  # noqa: PTH123
        serve(int(sys.argv[1]), sys.argv[2], record)
