"""Negotiated prices: by site (settings.csv), and by who bills and who pays (contracts.csv)."""

import numpy as np
import pandas as pd

from episode_measures.synth.catalog import Floats, Ints, read
from episode_measures.synth.members import Members
from episode_measures.synth.network import Network


def price_levels(claims: pd.DataFrame, members: Members, network: Network) -> Floats:
    """Each claim's prices against the catalog's."""
    biller = billers(claims, members)
    contract = np.where(
        members.rows["is_medicaid"].to_numpy()[claims["person"]],
        _contracts(network, "medicaid")[biller],
        _contracts(network, "commercial")[biller],
    )
    levels: Floats = read("settings")["price_level"].to_numpy()[claims["setting"]] * contract
    return levels


def billers(claims: pd.DataFrame, members: Members) -> Ints:
    """Who sends each claim: the hospital for its own bills, and otherwise the provider."""
    settings = read("settings")
    by_hospital = (settings["claim_type"] == "institutional") & (settings["at_hospital"] == 1)
    hospital = members.providers["hospital"][claims["person"]]
    return np.where(by_hospital.to_numpy()[claims["setting"]], hospital, claims["provider"])


def _contracts(network: Network, payer_type: str) -> Floats:
    """Each provider's price level with one kind of payer."""
    rows, contracts = network.rows, read("contracts")
    tiers = contracts[contracts["payer_type"] == payer_type].set_index("price_tier")
    own = tiers.loc[rows["price_tier"]]
    level = np.where(rows["role"] == "hospital", own["hospital"], own["other"])
    levels: Floats = level * rows["price_within_tier"].to_numpy()
    return levels
