"""The generated part of the page of data sets."""

from .. import datasets


def datasets_markdown() -> str:
    """Return a section for each data set, with its unit and its source."""
    return "\n\n".join(
        f"## `{about.name}`\n\n{about.description}\n\n"
        f"- **Form:** {about.form}\n- **Unit:** {about.unit}\n- **Source:** {about.source}"
        for about in map(datasets.info, datasets.names())
    )
