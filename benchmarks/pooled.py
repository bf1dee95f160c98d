"""The product's risk adjustment (D7) and rating (S5) on a table of episodes, without dbt."""

from pathlib import Path
from typing import Any

import duckdb
import jinja2
import numpy as np
import pandas as pd

from python_models.int_providers__statistics import compare, rate
from python_models.int_risk__pooled_fits import pooled_fits, typed_table

ROOT = Path(__file__).parents[1]
MIN_EPISODES = 20
# What the risk models read. Everyone has had one payer and full coverage for years.
UPSTREAM = """
create table int_episodes__costs as
select
    *, episode_id as person_id, 'one' as payer_type, date '2025-01-01' as window_start,
    least(
        greatest(cost, quantile_cont(cost, 0.02) over stratum),
        quantile_cont(cost, 0.98) over stratum
    ) as winsorized_cost
from episodes
window stratum as (partition by measure_id, stratum);
create view int_episodes__measures as
select distinct measure_id, 'pooled' as risk_method, true as adjusts_for_trigger from episodes;
create view int_care__coverage as
select
    episode_id as person_id, 'medical' as benefit,
    date '2020-01-01' as start_date, date '2030-01-01' as end_date
from episodes;
create view int_risk__hccs as select *, '' as label from hccs;
create view int_defined__candidates as select episode_id, 0 as gap_days from episodes;
create table int_defined__risk_factors (episode_id bigint, risk_factor text);
create table stg_episode_stratum (measure_id text, stratum text, title text);
"""


def macros() -> Any:
    """The project's macros for arithmetic, as they are on DuckDB."""
    files = (ROOT / "macros" / name for name in ("expressions.sql", "statistics.sql"))
    template = jinja2.Template("".join(path.read_text() for path in files))
    dbt = {"type_string": lambda: "text"}
    return template.make_module({"double_type": lambda: "double", "dbt": dbt})


def _build(connection: duckdb.DuckDBPyConnection, model: str) -> None:
    template = jinja2.Template((ROOT / f"models/intermediate/risk/{model}.sql").read_text())
    of_dbt = {"config": lambda **_: "", "is_enabled": lambda: True, "ref": lambda _, name: name}
    connection.execute(f"create table {model} as {template.render(vars(macros()) | of_dbt)}")


def with_expected_costs(episodes: pd.DataFrame, hccs: pd.DataFrame) -> pd.DataFrame:
    """`episodes` has measure_id, episode_id, stratum, trigger_code, age, sex and cost."""
    with duckdb.connect() as connection:
        connection.execute("set enable_progress_bar = false")
        connection.register("episodes", episodes).register("hccs", hccs).execute(UPSTREAM)
        _build(connection, "int_risk__terms")
        terms = connection.table("int_risk__terms")
        fits = pooled_fits(
            terms.select("measure_id, episode_id, episode_number, winsorized_cost").distinct().df(),
            terms.select("episode_number, term, amount, penalty").df(),
            pd.DataFrame(columns=["measure_id", "indicator"]),
        )
        numbered = typed_table(connection, fits).project(
            "* replace (episode_id::double as episode_id)"
        )
        numbered.to_table("int_risk__pooled_fits")
        _build(connection, "int_risk__pooled")
        found = connection.sql(
            "select episode_id, winsorized_cost, expected_cost from int_risk__pooled"
        )
        return episodes.merge(found.df())


def ratings(ratios: pd.Series, provider: Any, group_of: Any) -> pd.Series:
    """Each provider's rating. `provider` numbers each episode's, and `group_of` their groups."""
    found = compare(ratios.to_numpy(float), np.arange(len(ratios)), np.asarray(provider), group_of)
    return pd.Series(rate(found, MIN_EPISODES)["rating"])
