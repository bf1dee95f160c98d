"""Which way the dbt graph may flow: a folder reads only the folders above it."""

from pathlib import PurePosixPath

MEASURES = {"asthma", "pneumonia", "colonoscopy", "asthma_ed"}
# The measures stand side by side, and none reads another.
LAYERS = [
    {"seeds"},
    {"staging"},
    {"codes"},
    {"enrollment"},
    {"feed"},
    {"counts"},
    {"settings"},
    {"care"},
    {"pricing"},
    MEASURES | {"defined"},
    {"episodes"},
    {"risk"},
    {"providers"},
    {"services", "spending", "contracts"},
    {"quality"},
    {"marts"},
]
DEPTH = {folder: depth for depth, layer in enumerate(LAYERS) for folder in layer}


def folder_of(node):
    """A Python model belongs to the folder that its name says."""
    parts = PurePosixPath(node["original_file_path"]).parts
    if parts[0] == "python_models":
        return node["name"].removeprefix("int_").split("__")[0]
    if parts[0] == "seeds":
        return "seeds"
    return parts[2] if parts[1] == "intermediate" else parts[1]


def back_edges(nodes):
    """Each (model, what it reads) that runs against the flow."""
    return sorted(
        (node["name"], parent["name"])
        for node in nodes.values()
        if node["resource_type"] == "model"
        for parent in (nodes[key] for key in node["depends_on"]["nodes"] if key in nodes)
        if folder_of(parent) != folder_of(node)
        and DEPTH[folder_of(parent)] >= DEPTH[folder_of(node)]
    )
