"""The sample report computed the slow, plain way, to compare the product with."""


def comparison_groups(episodes, attributions):
    """S1 and S2 word for word: each measure, stratum and provider with its four groups."""
    for measure, of_measure in episodes.groupby("measure_id"):
        for stratum, rows in (
            dict(iter(of_measure.groupby("stratum"))) | {"all": of_measure}
        ).items():
            links = attributions[attributions["episode_id"].isin(rows["episode_id"])]
            for (provider, group), own_links in links.groupby(["provider_id", "peer_group"]):
                is_own = rows["episode_id"].isin(own_links["episode_id"])
                in_group = rows["episode_id"].isin(
                    links[links["peer_group"] == group]["episode_id"]
                )
                groups = {
                    "provider": rows[is_own],
                    "peer": rows[in_group & ~is_own],
                    "non_peer": rows[~in_group],
                    "all": rows,
                }
                yield (measure, stratum, provider), groups


def report_rows(episodes):
    columns = {"observed": "winsorized_cost", "expected": "expected_cost", "oe": "oe_ratio"}
    ratios = episodes["oe_ratio"].dropna()
    return {
        "episodes": len(episodes),
        "share_oe_ge_2": (ratios >= 2).mean(),
        "share_oe_ge_2_5": (ratios >= 2.5).mean(),
    } | {
        f"{name}_{statistic}": getattr(episodes[column].dropna(), statistic)()
        for name, column in columns.items()
        for statistic in ("mean", "min", "median", "max")
    }
