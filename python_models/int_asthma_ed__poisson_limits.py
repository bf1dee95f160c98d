"""Exact 95% limits for each count of emergency visits, which SQL has no function for."""

from typing import Any

import pandas as pd
from scipy.special import gammaincinv


def poisson_limits(counts: list[int]) -> pd.DataFrame:
    """Garwood's limits for the mean behind each count."""
    return pd.DataFrame(
        {
            "ed_visits": counts,
            "visits_low": [float(gammaincinv(n, 0.025)) if n else 0.0 for n in counts],
            "visits_high": [float(gammaincinv(n + 1, 0.975)) for n in counts],
        }
    )


def model(dbt: Any, session: Any) -> Any:
    dbt.config(packages=["pandas>=2.1", "scipy"], python_version="3.12")
    totals = dbt.ref("episode_measures", "int_asthma_ed__totals").select("ed_visits").distinct()
    is_duckdb = not hasattr(session, "createDataFrame")
    rows = totals.fetchall() if is_duckdb else totals.collect()
    limits = poisson_limits(sorted({0, *(int(row[0]) for row in rows)}))
    if is_duckdb:
        return limits
    return session.createDataFrame(
        limits.astype(object).to_numpy().tolist(),
        "ed_visits bigint, visits_low double, visits_high double",
    )
