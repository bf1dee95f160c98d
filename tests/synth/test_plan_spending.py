"""The planted prices, as the marts of what was paid find them."""

import duckdb
import pytest

from tests.commands import episodes


@pytest.fixture
def marts(synthetic_plan, synthetic_input):
    """The demo's marts, with its provider file as `planted`."""
    with duckdb.connect(synthetic_plan / "measures.duckdb", read_only=True) as connection:
        connection.execute("use main_episode_measures")
        connection.execute(f"create temp view planted as from '{synthetic_input}/provider.parquet'")
        yield connection


def hospital(marts, price_tier, practice_style):
    """The pneumonia figures of the one hospital of that kind."""
    (found,) = (
        marts.execute(
            """
            select
                rating, paid_mean - peer_paid_mean as gap, from_illness, from_use, from_price
            from provider_spending
            inner join provider_scores using (measure_id, stratum, provider_id)
            inner join planted on provider_id = npi
            where measure_id = 'pneumonia' and stratum = 'all'
                and price_tier = ? and practice_style = ?
            """,
            [price_tier, practice_style],
        )
        .df()
        .itertuples()
    )
    return found


def test_the_dear_but_frugal_hospitals_gap_is_price(marts):
    dear = hospital(marts, "dear", "lean")
    assert dear.rating == "lower"
    assert dear.from_use < 0 < dear.gap < dear.from_price
    assert abs(dear.from_illness) < dear.from_price / 4


def test_the_cheap_but_intensive_hospitals_gap_is_use(marts):
    cheap = hospital(marts, "cheap", "intensive")
    assert cheap.rating == "higher"
    assert cheap.from_price < 0 < cheap.gap < cheap.from_use
    assert abs(cheap.from_illness) < cheap.from_use / 4


def test_a_dear_but_frugal_physician_saves_on_use_and_is_paid_more_for_a_service(marts):
    """Their whole gap in price also holds the sites that they choose."""
    rows = marts.execute(
        """
        with levels as (
            select billed_by, sum(paid_cost) as paid, sum(standard_cost) as standard
            from episode_events
            where measure_id = 'colonoscopy' and care_setting = 'professional'
                and service_category = 'procedures'
            group by 1
        )
        select from_use, paid / standard / (select sum(paid) / sum(standard) from levels)
        from provider_spending
        inner join provider_scores using (measure_id, stratum, provider_id)
        inner join planted on provider_id = npi
        inner join levels on provider_id = billed_by
        where measure_id = 'colonoscopy' and stratum = 'all' and rating != 'not_rated'
            and price_tier = 'dear' and practice_style = 'lean'
        """
    ).fetchall()
    assert rows
    assert all(use < 0 and level > 1.3 for use, level in rows)


def test_a_colonoscopy_costs_most_in_a_hospital_and_least_in_an_office(marts):
    paid = dict(
        marts.execute(
            "select site, avg(paid_cost) from episodes where measure_id = 'colonoscopy' group by 1"
        ).fetchall()
    )
    # By settings.csv, the physician's and the facility's fees come to 2.75, 1.6 and 1 list prices.
    # Anesthesia, pathology and drugs cost the same everywhere, and narrow these ratios.
    assert paid["hospital_outpatient"] > 1.4 * paid["surgery_centre"]
    assert paid["hospital_outpatient"] > 2 * paid["office"]
    assert paid["surgery_centre"] > paid["office"]


def test_a_hospital_is_paid_more_than_a_centre_for_the_same_standard_cost(marts):
    level = dict(
        marts.execute(
            """
            select care_setting, sum(paid_cost) / sum(standard_cost)
            from episode_events where measure_id = 'colonoscopy' group by 1
            """
        ).fetchall()
    )
    # The fees are 2.1 and 0.95 list prices, and share one standard price.
    assert level["hospital_outpatient"] > 1.5 * level["surgery_centre"]


@pytest.mark.slow
def test_raising_one_hospitals_prices_leaves_its_use_but_for_the_shared_rates(tmp_path):
    folder = tmp_path / "input"
    episodes("synth", folder, "--members", 6000, "--year", 2025)

    def build(name, *options):
        out = tmp_path / name
        episodes(
            "run", folder, "--year", 2025, "--var", "measures=pneumonia", "--out", out, *options
        )
        rows = duckdb.read_csv(out / "tables/provider_spending.csv", dtype={"provider_id": "text"})
        return rows.filter("stratum = 'all'").df().set_index("provider_id")

    before = build("before")
    npi = before.dropna()["episodes"].idxmax()
    claims = folder / "medical_claim.parquet"
    factor = (
        f"case when facility_npi = '{npi}' and claim_type = 'institutional' then 1.5 else 1 end"
    )
    duckdb.sql(
        f"select * replace (paid_amount * {factor} as paid_amount,"
        f" allowed_amount * {factor} as allowed_amount) from '{claims}'"
    ).write_parquet(str(tmp_path / "raised.parquet"))
    (tmp_path / "raised.parquet").replace(claims)
    frozen = build("frozen", "--prices-from", tmp_path / "before/measures.duckdb").loc[npi]
    repriced, before = build("repriced").loc[npi], before.loc[npi]

    # The stay is most of an episode, so half as much again for it is over a quarter more.
    rise = repriced["paid_mean"] - before["paid_mean"]
    assert rise > before["paid_mean"] / 4
    # At the old rates only lines with no rate, and the peers' care at this hospital, can move.
    assert abs(frozen["from_use"] - before["from_use"]) < 0.01 * rise
    assert frozen["from_price"] - before["from_price"] == pytest.approx(rise, rel=0.02)
    # In so small a plan its own stays set much of a DRG's average, so part of it shows as use.
    as_use, as_price = (repriced[part] - before[part] for part in ("from_use", "from_price"))
    assert as_use + as_price == pytest.approx(rise, rel=0.02)
    assert abs(as_use) < as_price
