"""A PostgreSQL server for the tests and the benchmark: on loopback, and gone afterwards."""

import os
import secrets
import shutil
import socket
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import psycopg2

from episode_measures.sql import identifier, literal

TYPES = {"VARCHAR": "text", "DOUBLE": "double precision", "TINYINT": "smallint"}


@dataclass(frozen=True)
class Server:
    port: int
    password: str

    def target(self, database: str) -> dict[str, Any]:
        """For a dbt profile. The role has only the grants that docs/how-to/warehouses.md lists."""
        place = {"host": "127.0.0.1", "port": self.port, "dbname": database, "schema": "main"}
        return {"type": "postgres", "user": "dbt", "password": self.password, "threads": 2} | place

    @contextmanager
    def cursor(self, database: str = "postgres") -> Iterator[Any]:
        login = {"user": "owner", "password": self.password, "dbname": database}
        with closing(psycopg2.connect(host="127.0.0.1", port=self.port, **login)) as connection:
            connection.autocommit = True
            yield connection.cursor()

    def load(self, database: str, source: Path, schema: str = "input") -> None:
        """Makes a database that holds the tables of that schema of a DuckDB file."""
        with self.cursor() as cursor:
            cursor.execute(f"create database {database}")
            cursor.execute(f"grant create on database {database} to dbt")
        with (
            self.cursor(database) as cursor,
            duckdb.connect(source, read_only=True) as duck,
            tempfile.TemporaryDirectory() as folder,
        ):
            cursor.execute(f"create schema {schema}; grant usage on schema {schema} to dbt")
            for (name,) in duck.sql(f"show tables from {schema}").fetchall():
                table, file = f"{schema}.{identifier(name)}", Path(folder) / "rows.csv"
                described = duck.sql(f"describe {table}").fetchall()
                columns = [f"{identifier(c)} {TYPES.get(kind, kind)}" for c, kind, *_ in described]
                duck.execute(f"copy {table} to {literal(file)} (header false)")
                cursor.execute(f"create table {table} ({', '.join(columns)})")
                with file.open("rb") as rows:
                    cursor.copy_expert(f"copy {table} from stdin (format csv)", rows)
                cursor.execute(f"grant select on {table} to dbt")
                cursor.execute(f"vacuum analyze {table}")


def programs() -> Path:
    """Debian keeps the server's programs off the PATH."""
    on_path = shutil.which("initdb")
    found = [Path(on_path)] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    if not found:
        raise RuntimeError("PostgreSQL 15 or later is needed: apt-get install postgresql")
    return found[-1].resolve().parent


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def running_server(**settings: str) -> Iterator[Server]:
    """Its locale sorts by language, as most servers' does, and not by bytes."""
    server = Server(free_port(), secrets.token_hex(12))
    user = "postgres" if os.geteuid() == 0 else None  # The server refuses to run as root.
    settings |= {"port": str(server.port), "listen_addresses": "127.0.0.1"}
    with tempfile.TemporaryDirectory(prefix="postgres-") as folder:
        settings |= {"unix_socket_directories": folder}
        if user:
            shutil.chown(folder, user)

        def call(program: str, *arguments: str) -> None:
            command = [str(programs() / program), "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        (Path(folder) / "password").write_text(server.password)
        (Path(folder) / "password").chmod(0o644)
        call(
            *("initdb", "-U", "owner", "--pwfile=password", "--auth=scram-sha-256", "--no-sync"),
            *("--encoding=UTF8", "--locale=C.UTF-8", "--locale-provider=icu", "--icu-locale=en-US"),
        )
        options = " ".join(f"-c {name}={value}" for name, value in settings.items())
        try:
            call("pg_ctl", "start", "--wait", "--log=log", f"--options={options}")
            with server.cursor() as cursor:
                cursor.execute("create role dbt login password %s", [server.password])
            yield server
        finally:
            if (Path(folder) / "data" / "postmaster.pid").exists():
                call("pg_ctl", "stop", "--mode=immediate")
