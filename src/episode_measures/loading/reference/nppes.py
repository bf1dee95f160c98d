"""Names and specialties from CMS's NPPES file, for the providers that the claims name.

specialties.csv gives our own, model-labelled words for the start of a taxonomy code. The longest
listed start wins, and a code with none stands for itself.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from episode_measures.loading.files.archives import InputFile
from episode_measures.loading.layout import Column, Table
from episode_measures.loading.reading import read_uncleaned
from episode_measures.loading.values.cleaning import clean
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.sql import one_file

SLOTS = range(1, 16)
CLAIM_COLUMNS = ("rendering_npi", "billing_npi", "facility_npi")
LAYOUT = Table.of(
    "provider",
    [
        Column("npi", "code", required=True),
        Column(
            "organization", "name", aliases=("Provider Organization Name (Legal Business Name)",)
        ),
        Column("last_name", "name", aliases=("Provider Last Name (Legal Name)",)),
        Column("first_name", "name", aliases=("Provider First Name",)),
        *(Column(f"healthcare_provider_taxonomy_code_{n}", required=n == 1) for n in SLOTS),
        *(Column(f"healthcare_provider_primary_taxonomy_switch_{n}") for n in SLOTS),
    ],
)


def read_nppes(workspace: Workspace, file: InputFile, parts: Sequence[Part]) -> str | None:
    billed = [
        f"select {name} as npi from {part.source}"
        for part in parts
        for name in workspace.column_types(part.source)
        if name in CLAIM_COLUMNS
    ]
    wanted = workspace.store(" union ".join([*billed, "select '' as npi"]))
    selects = []
    for whole in read_uncleaned(workspace, file, LAYOUT):
        is_wanted = f"regexp_extract(npi, '[0-9]+') in (from {wanted})"
        rows = f"from {whole.source} where {is_wanted}"
        part = clean(workspace, replace(whole, source=workspace.store(rows)))
        given = workspace.column_types(part.source)
        columns = (name if name in given else f"null::varchar as {name}" for name in LAYOUT.columns)
        selects.append(f"select {', '.join(columns)} from {part.source}")

    code, switch = (
        "healthcare_provider_taxonomy_code",
        "healthcare_provider_primary_taxonomy_switch",
    )
    primary = ", ".join(f"if(upper({switch}_{n}) = 'Y', {code}_{n}, null)" for n in SLOTS)
    specialties = one_file(Path(__file__).with_name("specialties.csv"))
    return workspace.store(f"""
        select
            npi,
            min(coalesce(organization, nullif(concat_ws(' ', first_name, last_name), ''))) as name,
            coalesce(max_by(specialty, (length(start), specialty)), min(taxonomy)) as specialty
        from (
            select *, upper(coalesce({primary}, {code}_1)) as taxonomy
            from ({" union all ".join(selects)})
        )
        left join read_csv({specialties}, all_varchar = true, hive_partitioning = false)
            on starts_with(taxonomy, start)
        group by npi
    """)
