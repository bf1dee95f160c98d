"""Write the plan, one chunk of members at a time, so that memory does not grow with its size."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, get_args

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from episode_measures.messages.errors import UserError
from episode_measures.synth import raw
from episode_measures.synth.care import give_care
from episode_measures.synth.catalog import Period, day_number, read
from episode_measures.synth.events import draw_events
from episode_measures.synth.extract import CodeSystem, Extract
from episode_measures.synth.ledger import Ledger
from episode_measures.synth.members import OPEN, make_members
from episode_measures.synth.network import Network, make_network
from episode_measures.synth.payments import inflation, pay_fills, pay_lines
from episode_measures.synth.recovery import recover

Feed = Literal["final", "raw"]

CHUNK_MEMBERS = 20_000
_ROW_GROUP = 245_760  # Two of DuckDB's own row groups.
_MEMBERS_PER_EXAMPLE = 25
_YEARS = range(2000, 2100)
_MARK = "synthetic: not for real use"


def write_plan(
    out_dir: Path,
    members: int,
    year: int,
    seed: int = 0,
    code_system: CodeSystem = "auto",
    feed: Feed = "final",
) -> dict[str, int]:
    """Write the input tables as Parquet files, and return the rows in each table.

    The claims run from the year before `year` to the March after it. `code_system` changes the
    ICD codes and nothing else; by default the date of service decides. A raw `feed` has the
    same care in monthly files, with all that happened to each claim before it was final.
    """
    _check(members, year, seed, code_system, feed)
    period = Period(year)
    counts: Counter[str] = Counter()
    try:
        out_dir.mkdir(parents=True, exist_ok=True)
        # Files get their names only when all are whole, so a stopped run leaves no half plan.
        with TemporaryDirectory(dir=out_dir, prefix=".synth-") as scratch:
            with ExitStack() as stack:
                writers: dict[str, pq.ParquetWriter] = {}
                for name, table in _tables(members, period, seed, code_system):
                    files: Iterable[tuple[str, pa.Table]] = [(name, table)]
                    if feed == "raw" and name in raw.TABLES:
                        files = raw.monthly_files(name, raw.deliver(name, table, period, seed))
                    for stem, rows in files:
                        if stem not in writers:
                            path = Path(scratch) / f"{stem}.parquet"
                            writer = pq.ParquetWriter(path, rows.schema, store_schema=False)
                            writers[stem] = stack.enter_context(writer)
                        writers[stem].write_table(rows, row_group_size=_ROW_GROUP)
                        counts[name] += rows.num_rows
            for path in sorted(Path(scratch).iterdir()):
                path.replace(out_dir / path.name)
    except OSError as error:
        raise UserError(f"Cannot write the plan to {out_dir}: {error.strerror or error}") from error
    return dict(counts)


def _check(members: int, year: int, seed: int, code_system: str, feed: str) -> None:
    if members < 1:
        raise UserError(f"A plan needs at least one member, not {members}.")
    if year not in _YEARS:
        raise UserError(f"The year must be from {_YEARS[0]} to {_YEARS[-1]}, not {year}.")
    if seed < 0:
        raise UserError(f"The seed must be 0 or more, not {seed}.")
    if code_system not in get_args(CodeSystem):
        raise UserError(f"The code system must be auto, icd-9 or icd-10, not {code_system!r}.")
    if feed not in get_args(Feed):
        raise UserError(f"The feed must be final or raw, not {feed!r}.")


def _tables(
    count: int, period: Period, seed: int, code_system: CodeSystem
) -> Iterator[tuple[str, pa.Table]]:
    network = make_network(count, np.random.default_rng([seed, 0]))
    for chunk, done in enumerate(range(0, count, CHUNK_MEMBERS), start=1):
        rng = np.random.default_rng([seed, chunk])
        examples = read("examples").head(count // _MEMBERS_PER_EXAMPLE if chunk == 1 else 0)
        members = make_members(min(CHUNK_MEMBERS, count - done), examples, period, network, rng)
        ledger = Ledger(members)
        for rule, events in draw_events(members, examples, period, network, rng):
            give_care(ledger, rule, events, rng)
        recover(ledger, network, period, rng)
        members.death[members.death > period.last] = OPEN
        claims, lines, fills = ledger.close()
        lines = pay_lines(claims, lines, members, network, period, rng)
        extract = Extract(chunk, members, network, code_system)
        yield "eligibility", extract.eligibility()
        yield "medical_claim", extract.medical_claims(claims, lines, rng)
        yield "pharmacy_claim", extract.pharmacy_claims(pay_fills(fills, members, period, rng))
    for name, rows in _reference_tables(network, period).items():
        yield name, pa.Table.from_pandas(rows.assign(note=_MARK), preserve_index=False)


def _reference_tables(network: Network, period: Period) -> dict[str, pd.DataFrame]:
    """The optional inputs. The price tables have holes, so that stays are priced every way."""
    providers = network.rows.assign(
        specialty=network.rows["specialty"].replace("", "General acute care hospital"),
        peer_group=network.rows["role"].map(
            {"hospital": "General acute care", "centre": "Surgery centers"}
        ),
    )
    level = inflation(np.array([day_number(period.year, 7, 1)]))[0]
    prices = {
        name: read(f"{name}s").assign(
            price_year=period.year, per_diem=lambda rows: (rows["per_diem"] * level).round(2)
        )
        for name in ("drg_price", "adsc_price")
    }
    described = ["npi", "name", "specialty", "peer_group", "practice_id", "practice_name"]
    planted = ["practice_style", "price_tier", *read("hospitals").columns]
    counties = read("places")[["county_fips", "urban_influence_code", "poverty_percent"]]
    return {
        "provider": providers[[*described, *planted]],
        "county": counties.drop_duplicates().astype({"urban_influence_code": int}),
        "drg_price": prices["drg_price"].assign(drg_code_type="ms-drg"),
        "adsc_price": prices["adsc_price"],
        "contract": read("shared_savings"),
        "target_price": read("target_prices").assign(
            price=lambda rows: (rows["price"] * level).round(-2)
        ),
    }
