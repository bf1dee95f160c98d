"""The drug sets against each other, and the words and routes of the bundled drug lists."""

import re
from itertools import pairwise

import pytest

from scripts.reference_seeds.paths import SEEDS, read_text_table

CLASSES = {
    "leukotriene modifiers": "montelukast zafirlukast zileuton",
    "methylxanthines": "theophylline aminophylline dyphylline oxtriphylline",
    "mast cell stabilizers": "cromolyn nedocromil",
    "long-acting beta-agonists": "salmeterol formoterol arformoterol vilanterol indacaterol",
    "anticholinergics": "ipratropium tiotropium umeclidinium aclidinium revefenacin",
    "inhaled steroids": "beclomethasone budesonide ciclesonide fluticasone flunisolide mometasone",
    "macrolides": "azithromycin clarithromycin erythromycin",
}


def seed(path):
    return read_text_table(SEEDS / f"{path}.csv")


@pytest.mark.parametrize("name", CLASSES)
def test_a_set_with_one_member_of_a_class_has_them_all(name):
    members = set(CLASSES[name].split())
    sets = seed("code_sets/drug_sets").groupby(["measure_id", "code_set"])["ingredient"].agg(set)
    assert {frozenset(held & members) for held in sets} == {frozenset(), frozenset(members)}


def test_every_route_is_a_known_one():
    used = [*seed("code_sets/drug_sets")["routes"], *seed("reference/drug_words")["routes"]]
    assert set(" ".join(used).split()) == set(seed("reference/drug_routes")["route"])


def test_a_word_that_names_a_drug_has_one_meaning():
    words = seed("reference/drug_words")
    repeated = words[words.duplicated("word", keep=False)]
    assert set(repeated["kind"]) <= {"form", "hint", "sign"}


def test_every_ingredient_of_a_set_can_be_read_from_a_name():
    readable = set(" ".join(seed("reference/drug_words")["ingredients"]).split())
    listed = set(" ".join(seed("code_sets/drug_sets")["ingredient"]).split())
    # These words are read as the words that they stand for.
    assert listed - readable == {"+", "peg", "kcl", "salbutamol"}


@pytest.mark.parametrize(
    ("kit", "route"),
    [
        ("clindamycin and benzoyl peroxide", "topical"),
        ("erythromycin and benzoyl peroxide", "topical"),
        ("lansoprazole, amoxicillin and clarithromycin", "oral"),
        ("doxycycline tablets and advanced acne wash", "oral"),
        ("azelastine hydrochloride and fluticasone propionate", "nasal"),
        ("propofol, isopropyl alcohol", "injected"),
    ],
)
def test_a_kit_s_route(kit, route):
    assert set(seed("reference/drugs").query("generic_name == @kit")["route"]) == {route}


# Every product name that the texts print, under the set that its table defines.
PRODUCTS = {
    ("bowel_preparation", "oral other"): "Tridate, Colyte Flavored, Oral Colonic Lavage,"
    " Trilyte w/Flavor Packs, Fleet Prep Kit, PEF 35550 & Electrolytes, Evac-Q-Kwik, Nulytely,"
    " Co-Lav, Go-Evac, Colyte, PEG-Lyte, Golytely, Lax Prepare, Moviprep",
    ("anesthetic", "injected"): "Diprivan",
    ("nasal_steroid", "nasal"): "Beconase AQ, Dexacort Turbinaire, Flonase, Nasacort AQ, Nasalide,"
    " Nasarel, Nasonex, Rhinocort, Vancenase AQ, Vancenase pockethaler",
    ("related_drug", "inhaled"): "Combivent, Symbicort, Advair",
}


@pytest.mark.parametrize(("code_set", "routes"), PRODUCTS)
def test_a_printed_product_name_stands_for_a_drug_of_its_set(code_set, routes):
    drugs = seed("reference/drug_words").query("kind == 'drug'").set_index("word")
    members = seed("code_sets/drug_sets").query("code_set == @code_set and is_exception == 'false'")
    for name in PRODUCTS[code_set, routes].split(", "):
        words = re.findall("[a-z]+", name.lower())
        known = [text for text in (*map(" ".join, pairwise(words)), *words) if text in drugs.index]
        assert known, name
        drug = drugs.loc[known[0]]
        assert drug["routes"] in routes.split(), name
        assert any(
            all(part in drug["ingredients"] for part in member.split(" + "))
            for member in members["ingredient"]
        ), name
