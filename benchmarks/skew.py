"""Synthetic plans bent so that one member or one provider dwarfs the rest."""

import shutil
from pathlib import Path

import duckdb

# An adult who is enrolled throughout is given copies of other people's asthma, pneumonia and
# colonoscopy lines, and so is a candidate of all three measures.
BUSY_MEMBER = """
    from claims
    union all by name
    (
        select claims.* replace (
            'busy' || copy || claim_id as claim_id,
            (
                select min(person_id) from members
                where $year - year(birth_date) = 45 and enrollment_end_date is null
                    and year(enrollment_start_date) < $year and pharmacy_benefit
            ) as person_id
        )
        from claims, range(100) as copies (copy)
        where diagnosis_code_2 is null and paid_amount > 0 and (
            diagnosis_code_1 like 'J45%' and claim_type = 'professional'
            or diagnosis_code_1 like 'J18%' or hcpcs_code like '453%'
        )
        order by copy, claim_id, claim_line_number
        limit 50000
    )
"""
BUSY_PROVIDER = """
    select * replace (
        if(rendering_npi is null, null, (select min(rendering_npi) from claims)) as rendering_npi,
        if(facility_npi is null, null, (select min(facility_npi) from claims)) as facility_npi
    )
    from claims
"""
SKEWS = {"one member with 50,000 lines": BUSY_MEMBER, "one provider for everyone": BUSY_PROVIDER}


def write_skewed(plan: Path, folder: Path, skew: str, year: int) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(plan, folder)
    with duckdb.connect(config={"memory_limit": "1GB"}) as connection:
        connection.execute("set enable_progress_bar = false")
        connection.read_parquet(str(plan / "medical_claim.parquet")).create_view("claims")
        connection.read_parquet(str(plan / "eligibility.parquet")).create_view("members")
        claims = connection.sql(SKEWS[skew].replace("$year", str(year)))
        claims.write_parquet(str(folder / "medical_claim.parquet"))
