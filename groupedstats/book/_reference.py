"""The reference pages' generated parts: the data sets, and the library's public names."""

from .. import datasets


def datasets_markdown() -> str:
    """Return a section for each data set, with its unit and its source."""
    return "\n\n".join(
        f"## `{about.name}`\n\n{about.description}\n\n"
        f"- **Form:** {about.form}\n- **Unit:** {about.unit}\n- **Source:** {about.source}"
        for about in map(datasets.info, datasets.names())
    )
