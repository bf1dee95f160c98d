"""Mapped diagnoses. Many extracts give the principal one by name, and again as number 1."""

from dataclasses import replace

from episode_measures.loading.workspace import Part, Workspace

FIRST = "diagnosis_code_1"


def without_repeats(workspace: Workspace, part: Part) -> Part:
    """A repeat of the first diagnosis takes no position, so that the secondary one stays second."""
    named = [*part.table.renamed, *part.table.numbered]
    if not any(name.startswith("diagnosis_code") for name in named):
        return part
    given = workspace.column_types(part.source)
    later = [name for n in range(2, 26) if (name := f"diagnosis_code_{n}") in given]
    if FIRST not in given or not later:
        return part
    repeats = f"{plain(FIRST)} in ({', '.join(map(plain, later))})"
    count = workspace.value(f"select count(*) from {part.source} where {repeats}")
    if not count:
        return part
    workspace.note("first_diagnosis_repeated", part.label, count)
    codes = ", ".join(f"{name}::varchar" for name in later)
    is_other = f"coalesce({plain('code')} != {plain(FIRST)}, true)"
    moved = ", ".join(f"others[{n}] as {name}" for n, name in enumerate(later, start=1))
    query = f"""
        select * exclude (others) replace ({moved})
        from (
            select *, list_filter([{codes}], lambda code: {is_other}) as others from {part.source}
        )
    """
    return replace(part, source=workspace.store(query))


def plain(code: str) -> str:
    return f"upper(replace(replace({code}::varchar, '.', ''), ' ', ''))"
