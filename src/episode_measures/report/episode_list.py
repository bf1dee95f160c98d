"""One party's episodes, for a dispute. Unlike the pages, the file holds member ids and dates."""

import re
from hashlib import sha256
from pathlib import Path

import duckdb

from episode_measures.messages.errors import UserError
from episode_measures.results.csv_export import export_query
from episode_measures.results.database import find_table, mart
from episode_measures.results.marts import RATIO_DECIMALS, Results, open_marts, open_provider
from episode_measures.sql import identifier, literal


def episode_list_name(database: Results, party_id: str) -> str:
    """A practice's id can be a social security number, so its list is named by its episodes."""
    with open_marts(database) as marts:
        rows = marts.rows_if_any("settlement_episodes", party="practice", party_id=party_id.strip())
        if rows and not marts.rows("provider_scores", provider_id=party_id.strip()):
            digest = sha256(" ".join(row["episode_id"] for row in rows).encode()).hexdigest()
            return f"episodes_for_practice_{digest[:8]}.csv"
    return f"episodes_for_{re.sub(r'[^A-Za-z0-9-]', '_', party_id)[:100]}.csv"


def write_episode_list(database: Results, provider_id: str, out_file: Path) -> int:
    """Write a CSV row for each episode of a provider, or for each settled one of a practice.

    Its columns include those of episode_override, so a disputed row can go there as it is.
    provider_id is blank, which removes the episode: the provider's own id would give them the whole
    of an episode that they disown. What was paid is left out, since it shows negotiated prices,
    but a party with a contract gets each episode's target and actual.
    """
    party = literal(provider_id.strip())
    with open_provider(database, provider_id.strip()) as connection:
        episodes = mart(connection, "episodes")
        columns = ", ".join(
            f"episodes.{identifier(name)}"
            for name, *_ in connection.execute(f"describe {episodes}").fetchall()
            if "paid" not in name
        )
        settled = _settled(connection, party)
        query = f"""
            with own as (
                select episode_id, provider_id, scores.peer_p75
                from {mart(connection, "episode_attributions")}
                inner join {mart(connection, "provider_scores")} as scores
                    using (measure_id, provider_id)
                where scores.stratum = 'all' and provider_id = {party}
            ),
            settled as ({settled or "select episode_id from own"})
            select
                cast(null as varchar) as provider_id,
                {columns},
                own.peer_p75,
                round(episodes.oe_ratio, {RATIO_DECIMALS}) >= own.peer_p75 as is_high_cost,
                {"settled.* exclude (episode_id)," if settled else ""}
                own.provider_id as attributed_provider_id,
                cast(null as varchar) as note
            from {episodes} as episodes
            left join own on episodes.episode_id = own.episode_id
            left join settled on episodes.episode_id = settled.episode_id
            where coalesce(own.episode_id, settled.episode_id) is not null
            order by episodes.measure_id, episodes.oe_ratio desc, episodes.episode_id
        """
        if connection.execute(f"{query} limit 1").fetchone() is None:
            raise UserError(
                f"No episode is attributed to provider {provider_id!r}."
                " Give the id as the provider's card shows it, or a practice's as in settlements."
            )
        return export_query(connection, query, out_file)


def _settled(connection: duckdb.DuckDBPyConnection, party: str) -> str | None:
    """The query for a party's settled episodes, if it has any.

    A solo physician can be their own practice. With both contracts, the provider's is listed.
    """
    table = find_table(connection, "settlement_episodes")
    query = f"""
        select episode_id, price, risk_factor, parties, target, actual
        from {table} where party_id = {party}
        qualify party = max(party) over (partition by measure_id)
    """
    return (
        query
        if table and connection.execute(f"from {table} where party_id = {party}").fetchone()
        else None
    )
