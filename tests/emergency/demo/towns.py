"""Small OpenStreetMap towns: a square grid of streets, about 110 m apart."""

SPACING = 0.001


def write_town(path, size=8, corner=(10, 20), places=(), highway="residential"):
    """`places` are (tags, row, column), where row and column need not lie on the grid."""

    def node(number, row, column, tags):
        latitude, longitude = corner[0] + row * SPACING, corner[1] + column * SPACING
        return (
            f'<node id="{number}" lat="{latitude:.6f}" lon="{longitude:.6f}">{_tags(tags)}</node>'
        )

    rows = [[1 + row * size + column for column in range(size)] for row in range(size)]
    elements = [node(number, *divmod(number - 1, size), {}) for row in rows for number in row]
    elements += [node(10_000 + n, *where, tags) for n, (tags, *where) in enumerate(places)]
    for number, nodes in enumerate([*rows, *zip(*rows, strict=True)], start=1):
        references = "".join(f'<nd ref="{reference}"/>' for reference in nodes)
        tags = _tags({"highway": highway, "name": f"Street {number}"})
        elements.append(f'<way id="{number}">{references}{tags}</way>')
    path.write_text(f'<osm version="0.6">{"".join(elements)}</osm>')
    return path


def _tags(tags):
    return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())
