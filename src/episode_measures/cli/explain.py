"""`episodes explain`."""

from argparse import ArgumentParser, Namespace

from episode_measures.cli.results import add_profile_arguments, find_results, names_a_profile
from episode_measures.messages.errors import UserError

PURPOSE = "say why a person is in or out of each measure"


def add_arguments(command: ArgumentParser) -> None:
    command.usage = "%(prog)s [--debug] (DATABASE | --profiles-dir DIR --target NAME) PERSON_ID"
    # With nargs="?", argparse would not find them after an option.
    command.add_argument("database", metavar="DATABASE").required = False
    command.add_argument("person_id", metavar="PERSON_ID").required = False
    add_profile_arguments(command)


def explain(arguments: Namespace) -> None:
    from episode_measures.explain import explain as explain_person

    database, person_id = arguments.database, arguments.person_id
    if person_id is None:
        if not names_a_profile(arguments):
            raise UserError("Give a DATABASE and a PERSON_ID.")
        if database is None:
            raise UserError("Give a PERSON_ID.")
        database, person_id = None, database
    print(explain_person(find_results(database, arguments), person_id))
