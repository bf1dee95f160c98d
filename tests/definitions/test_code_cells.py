"""A cell of codes is read as its writer meant, or refused. These tests use plain dbt."""

import random
import shutil

import duckdb
import pytest

from tests.commands import dbt

READ = [
    ("ms-drg", "291, 470", "291 470"),
    ("ms-drg", "291;470", "291 470"),
    ("ms-drg", "291,470", "291 470"),
    ("ms-drg", "291\n470,", "291 470"),
    ("ms-drg", "291-293, 469-470", "291:293 469:470"),
    ("ms-drg", "291\u2013293", "291:293"),
    ("ms-drg", "291 to 293", "291:293"),
    ("ms-drg", "4", "004"),
    ("ms-drg", "0470", "470"),
    ("ms-drg", "470.0", "470"),
    ("apr-drg", "7204", "720-4"),
    ("apr-drg", "139-2; 139.3", "139-2 139-3"),
    ("apr-drg", "0139", "139"),
    ("apr-drg", "139-141", "139:141"),
    ("apr-drg", "1391-1393", "139-1:139-3"),
    ("cpt", "27447, 47562", "27447 47562"),
    ("hcpcs", "27,447", "27447"),
    ("hcpcs", "100-1999", "00100:01999"),
    ("hcpcs", "g0463, 0503F", "0503F G0463"),
    *(("icd-10-cm", cell, "C23") for cell in ("C23.*", "C23%", "C23.X", "c23.xx", "C23.-", "C23.")),
    ("icd-10-cm", "I50.2-", "I502"),
    ("icd-10-cm", "I50.- - I51.-", "I50:I51"),
    ("icd-10-cm", "J45 40", "J4540"),
    ("icd-10-cm", "X00-X99", "X00:X99"),
    ("icd-10-cm", "W19.XXXA", "W19XXXA"),
    ("icd-9-cm", "428.0, 250.00", "25000 4280"),
    ("icd-9-cm", "493.x, V42.0, E880.9", "493 E8809 V420"),
    ("icd-10-pcs", "0DB60ZX, 0db68zx", "0DB60ZX 0DB68ZX"),
    ("icd-10-pcs", "0SR9x, 0SRBXXX, 0SRC*", "0SR9 0SRB 0SRC"),
    ("revenue", "450, 45x, 096X, 10xx, 1", "0001 045 0450 096 10"),
    ("bill_type", "0111, 21x-23x, 13*", "111 13 21:23"),
    ("modifier", "kx, 50", "50 KX"),
    ("ndc", "0173-0682-20", "00173068220"),
    ("ingredient", "Albuterol; co-trimoxazole", "albuterol co trimoxazole"),
]
NO_CODE, DATE = "is no code or range", "is a date"
REFUSED = [
    ("ms-drg", "MS-DRG 470", NO_CODE),
    ("ms-drg", "470 - Major joint", NO_CODE),
    ("ms-drg", "291/470", NO_CODE),
    ("ms-drg", "291 470", NO_CODE),
    ("ms-drg", "7204", NO_CODE),
    ("ms-drg", "291-", NO_CODE),
    ("ms-drg", "291-292-293", NO_CODE),
    ("ms-drg", "47x", NO_CODE),
    ("ms-drg", "291-3", "ends before it starts"),
    ("ms-drg", ",", NO_CODE),
    *(("ms-drg", cell, DATE) for cell in ("6-May", "May-06", "5/6/2026", "2026-05-06")),
    ("ms-drg", ",".join(["470"] * 201), "200 codes at most"),
    ("apr-drg", "1395", NO_CODE),
    ("hcpcs", "2744", NO_CODE),
    ("hcpcs", "99213-25", NO_CODE),
    ("hcpcs", "9921x", NO_CODE),
    ("icd-10-cm", "I50 - Heart failure", NO_CODE),
    ("icd-10-cm", "I50 I51", NO_CODE),
    ("icd-10-cm", "K80-83", NO_CODE),
    ("icd-10-cm", "428.0", NO_CODE),
    ("icd-10-cm", "*", NO_CODE),
    ("icd-9-cm", "38.9", NO_CODE),
    ("icd-10-pcs", "0SRC - KNEE", NO_CODE),
]


def typed_code(pick, system):
    """A code, and one way in which a person might type it."""
    if system == "icd-10-cm":
        category, rest = f"{pick.choice('ACEIJSZ')}{pick.randrange(100):02}", str(pick.random())[2:]
        rest = rest[: pick.randrange(3)]
        text = category + pick.choice([".", ""]) * bool(rest) + rest
        wildcard = pick.choice(["", "*", "%", "x", "X"] if rest else ["", ".*", ".x", ".X", "%"])
        return category + rest, pick.choice([str.lower, str])(text) + wildcard
    number = pick.randrange(1, 1000) if system == "ms-drg" else pick.randrange(10000, 100000)
    return f"{number:03}", pick.choice([f"{number}", f"{number:03}"])


def typed_cell(seed):
    """A system, a cell of codes and ranges in any spelling, and what it means."""
    pick = random.Random(seed)
    system, items, meant = pick.choice(["ms-drg", "hcpcs", "icd-10-cm"]), [], set()
    for _ in range(pick.randint(1, 5)):
        ends = sorted(typed_code(pick, system) for _ in range(pick.randint(1, 2)))
        dash = pick.choice(["-", " - ", "\u2013", " \u2014 ", " to ", " through "])
        items.append(dash.join(text for _, text in ends))
        meant.add((ends[0][0], ends[-1][0]))
    return system, pick.choice([", ", ",", ";", " ; ", "\n"]).join(items), meant


def spoiled_cell(seed):
    """Such a cell with words or a slash in it."""
    system, cell, _ = typed_cell(seed)
    forms = ["DRG {}", "{} - Heart failure", "{} (all)", "{}/{}", "{} and {}", "not {}", "{}?"]
    return system, random.Random(seed).choice(forms).format(cell, cell)


SEEDS = range(500)


@pytest.fixture(scope="module")
def read(rule_cases, tmp_path_factory):
    """Gives a cell's ranges, and its problems."""
    cells = [*READ, *REFUSED, *map(typed_cell, SEEDS), *map(spoiled_cell, SEEDS)]
    database = shutil.copy(rule_cases / "measures.duckdb", tmp_path_factory.mktemp("cells"))
    with duckdb.connect(database) as connection:
        connection.execute(
            "create table input.code_set as select 'asthma' as measure_id, 'asthma' as code_set,"
            " unnest(?) as code_system, unnest(?) as code, 'add' as action",
            [[cell[0] for cell in cells], [cell[1] for cell in cells]],
        )
    models = "stg_code_items stg_code_cells stg_code_set"
    dbt(database, "build", "--select", models, "--indirect-selection=empty")
    with duckdb.connect(database, read_only=True) as connection:
        connection.execute("use main_episode_measures_staging")

        def read(system, cell):
            key = [system.replace("cpt", "hcpcs"), cell]
            rows = connection.execute(
                "select code_from, code_to, problem from stg_code_cells"
                " where code_system = ? and cell = ?",
                key,
            ).fetchall()
            problems = [problem for *_, problem in rows if problem]
            if "drg" not in system and system != "ingredient":
                reasons = connection.execute(
                    "select left_out_reason from stg_code_set where code_system = ? and code = ?",
                    key,
                ).fetchall()
                assert (("not_a_code_or_range",) in reasons) == bool(problems)
            return {row[:2] for row in rows}, problems

        yield read


@pytest.mark.parametrize(("system", "cell", "meant"), READ)
def test_a_cell_is_read_as_meant(read, system, cell, meant):
    ranges, problems = read(system, cell)
    assert problems == []
    assert " ".join(sorted(a if a == b else f"{a}:{b}" for a, b in ranges)) == meant


@pytest.mark.parametrize(("system", "cell", "cause"), REFUSED)
def test_a_cell_is_refused_with_its_cause(read, system, cell, cause):
    _, problems = read(system, cell)
    assert problems
    assert all(cause in problem for problem in problems)


def test_any_spelling_of_a_list_gives_just_its_codes(read):
    for system, cell, meant in map(typed_cell, SEEDS):
        assert read(system, cell) == (meant, []), cell


def test_no_cell_with_words_in_it_is_read(read):
    for system, cell in map(spoiled_cell, SEEDS):
        assert read(system, cell)[1], cell
