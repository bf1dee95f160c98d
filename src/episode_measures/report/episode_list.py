"""One provider's episodes, for a dispute. Unlike the pages, the file holds member ids and dates."""

from pathlib import Path

from episode_measures.messages.errors import UserError
from episode_measures.results.csv_export import export_query
from episode_measures.results.database import mart
from episode_measures.results.marts import RATIO_DECIMALS, Results, open_provider
from episode_measures.sql import identifier, literal


def write_episode_list(database: Results, provider_id: str, out_file: Path) -> int:
    """Write a CSV row for each episode of any measure that is attributed to the provider.

    Its columns include those of episode_override, so a disputed row can go there as it is.
    provider_id is blank, which removes the episode: the provider's own id would give them the whole
    of an episode that they disown. What was paid is left out, since it shows negotiated prices.
    """
    with open_provider(database, provider_id.strip()) as connection:
        episodes = mart(connection, "episodes")
        columns = ", ".join(
            f"episodes.{identifier(name)}"
            for name, *_ in connection.execute(f"describe {episodes}").fetchall()
            if "paid" not in name
        )
        query = f"""
            select
                cast(null as varchar) as provider_id,
                {columns},
                scores.peer_p75,
                round(episodes.oe_ratio, {RATIO_DECIMALS}) >= scores.peer_p75 as is_high_cost,
                scores.provider_id as attributed_provider_id,
                cast(null as varchar) as note
            from {mart(connection, "episode_attributions")} as attributions
            inner join {episodes} as episodes using (measure_id, episode_id)
            inner join {mart(connection, "provider_scores")} as scores
                using (measure_id, provider_id)
            where scores.stratum = 'all' and scores.provider_id = {literal(provider_id.strip())}
            order by episodes.measure_id, episodes.oe_ratio desc, episodes.episode_id
        """
        if connection.execute(f"{query} limit 1").fetchone() is None:
            raise UserError(
                f"No episode is attributed to provider {provider_id!r}."
                " Give the id as the provider's card shows it."
            )
        return export_query(connection, query, out_file)
