"""D4: a person has one episode of a measure at a time.

Whether an anchor is kept depends on which was kept before it, so this is a loop and not SQL.
"""

from typing import Any

import pandas as pd

ANCHOR_COLUMNS = "episode_id measure_id person_id stratum chain anchor_start anchor_end window_end"


def overlaps(anchors: pd.DataFrame, gives_way: set[tuple[str, str, str]]) -> list[tuple[str, str]]:
    """Each anchor that is out, with the one that put it out.

    `gives_way` holds a measure, a stratum and a stratum that it gives way to.
    """
    order = ["measure_id", "person_id", "anchor_start", "is_day", "anchor_end", "stratum"]
    ordered = anchors.assign(is_day=anchors["chain"].isna()).sort_values([*order, "episode_id"])
    found: list[tuple[str, str]] = []
    kept: Any = None
    new: Any
    for new in ordered.itertuples():
        is_same = kept and (kept.measure_id, kept.person_id) == (new.measure_id, new.person_id)
        if is_same and new.anchor_start <= kept.window_end:
            is_successor = (kept.measure_id, kept.stratum, new.stratum) in gives_way
            if not is_successor or new.anchor_start == kept.anchor_start:
                found.append((new.episode_id, kept.episode_id))
                continue
            found.append((kept.episode_id, new.episode_id))
        kept = new
    return found


def read(relation: Any, *columns: str) -> pd.DataFrame:
    """Snowflake gives upper-case names."""
    chosen = relation.select(*columns)
    frame: pd.DataFrame = chosen.toPandas() if hasattr(chosen, "toPandas") else chosen.df()
    return frame.rename(columns=str.lower)


def model(dbt: Any, session: Any) -> Any:
    dbt.config(packages=["pandas>=2.1", "pyarrow"], python_version="3.12")
    anchors = read(dbt.ref("episode_measures", "int_defined__contenders"), *ANCHOR_COLUMNS.split())
    successors = read(
        dbt.ref("episode_measures", "int_codes__successors"), "measure_id", "stratum", "successor"
    )
    rows = overlaps(anchors, set(map(tuple, successors.to_numpy())))
    if hasattr(session, "createDataFrame"):
        return session.createDataFrame(rows, "episode_id string, other_episode_id string")
    frame = pd.DataFrame(rows, columns=["episode_id", "other_episode_id"])
    return session.from_df(frame).project(
        "cast(episode_id as string) as episode_id,"
        " cast(other_episode_id as string) as other_episode_id"
    )
