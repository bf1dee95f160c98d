"""Time and memory of everything from risk models to service reports, on very many episodes.

    python -m benchmarks.statistics_speed OUT_DIR/measures.duckdb

The run must have had --keep-input. In a copy of its database, the episodes are repeated under new
ids, with other costs and providers. dbt then runs the real models on them. With `--measure bundles`
all of them are of that measure, which times the pooled model.
"""

import argparse
import json
import shutil
import sys
import tempfile
from pathlib import Path

import duckdb

from benchmarks.measuring import ROOT, measure

MODELS = """int_risk__fits int_risk__pooled_fits int_providers__statistics
    intermediate.risk intermediate.providers intermediate.services
    marts.risk marts.providers marts.services"""
# These two read claims, so their tables are made here and dbt leaves them alone.
FROM_CLAIMS = ["int_risk__hccs", "int_providers__practices"]
OF_EPISODES = [
    "int_episodes__included",
    "int_episodes__costs",
    "int_episodes__outcomes",
    "int_episodes__window_events",
    "int_risk__hccs",
    "int_defined__candidates",
    "int_defined__signs",
]
# `draw` is uniform on (0, 1). Half of the colonoscopies, a fifth of the demo's episodes, go to one
# provider. The other providers' volumes are skewed, and four of them make a practice.
COPIES = """
create temp macro draw(id, salt) as (md5_number_lower(id || salt) % 1000003 + 0.5) / 1000003;
create temp table copies as
select
    episode_id, copy, md5(episode_id || copy) as new_id, 0.5 + draw(new_id, 'cost') as factor,
    floor({providers} * case
        when measure_id in ('pneumonia', 'bundles') then 0.98 + 0.02 * draw(new_id, 'who')
        when measure_id = 'asthma' then 0.2 + 0.78 * draw(new_id, 'who') ^ 2
        when copy % 2 = 0 then 0.2 * draw(new_id, 'who') ^ 2
        else 0
    end)::int::text as new_provider
from int_episodes__included, range({copies}) as numbers (copy)
where measure_id like '{measure}'
order by copy, episode_id
limit {episodes};

create or replace table int_episodes__attributions as
select distinct on (new_id) given.* replace (new_id as episode_id, new_provider as provider_id)
from int_episodes__attributions as given inner join copies using (episode_id);

create or replace table int_providers__practices as
select
    measure_id, episode_id, provider_id, (provider_id::int // 4)::text as practice_id,
    'Practice ' || practice_id as practice_name
from int_episodes__attributions
where measure_id in ('asthma', 'colonoscopy');

drop view main_episode_measures_staging.stg_provider;
create table main_episode_measures_staging.stg_provider as
select
    i::text as npi, 'Provider ' || i as name, 'Specialty ' || i // 4 % 12 as specialty,
    null::text as peer_group, null::text as left_out_reason
from range({providers}) as numbers (i);
"""


def repeat_episodes(database: Path, episodes: int, providers: int, measure: str) -> None:
    # The limit keeps this process small, since a child's peak memory starts from its parent's.
    with duckdb.connect(database, config={"memory_limit": "1GB"}) as connection:
        connection.execute("set enable_progress_bar = false; set preserve_insertion_order = false")
        connection.execute("use main_episode_measures_intermediate")
        chosen = connection.table("int_episodes__included").filter(f"measure_id like '{measure}'")
        sizes = {
            "copies": episodes // len(chosen) + 1,
            "episodes": episodes,
            "providers": providers,
        }
        connection.execute(COPIES.format(measure=measure, **sizes))
        for table in OF_EPISODES:
            columns = connection.table(table).columns
            changes = ["new_id as episode_id"]
            changes += ["new_id as person_id"] * ("person_id" in columns)
            changes += [f"{name} * factor as {name}" for name in columns if name.endswith("_cost")]
            connection.execute(
                f"create or replace table {table} as select given.* replace ({', '.join(changes)})"
                f" from {table} as given inner join copies using (episode_id)"
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", type=Path, help="one with its input kept, such as the demo's")
    parser.add_argument("--episodes", type=int, default=500_000)
    parser.add_argument("--providers", type=int, default=20_000)
    parser.add_argument("--measure", default="%", help="repeat only this one's episodes")
    parser.add_argument("--select", default=MODELS, help="time only these; the rest run first")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        database = folder / "measures.duckdb"
        shutil.copyfile(options.database, database)
        shutil.copy(ROOT / "profiles.example.yml", folder / "profiles.yml")
        repeat_episodes(database, options.episodes, options.providers, options.measure)
        environment = {
            "EPISODE_MEASURES_DATABASE": str(database),
            "DBT_PROFILES_DIR": str(folder),
            "DBT_TARGET_PATH": str(folder / "target"),
            "DBT_LOG_PATH": str(folder / "logs"),
        }
        dbt = [Path(sys.executable).with_name("dbt"), "--quiet", "run"]
        if options.select != MODELS:
            measure([*dbt, "--select", *MODELS.split(), "--exclude", *FROM_CLAIMS], environment)
        chosen = ["--select", *options.select.split(), "--exclude", *FROM_CLAIMS]
        run = measure([*dbt, *chosen], environment)
        results = json.loads((folder / "target" / "run_results.json").read_text())["results"]
    print(f"{options.episodes:,} episodes, {options.providers:,} providers")
    print(f"{run.seconds:.0f} s, {run.peak_gigabytes:.1f} GB at the peak, with dbt's own start")
    for result in sorted(results, key=lambda result: -result["execution_time"])[:8]:
        print(f"{result['execution_time']:6.1f} s  {result['unique_id'].split('.')[-1]}")


if __name__ == "__main__":
    main()
