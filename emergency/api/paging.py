from typing import Any

from rest_framework.pagination import CursorPagination
from rest_framework.response import Response


class Pages(CursorPagination):
    """Newest first, as `{"results", "next"}`. A cursor stays quick however long the table is."""

    ordering = "-pk"
    page_size = 200
    page_size_query_param = "limit"
    max_page_size = 5000

    def get_paginated_response(self, data: Any) -> Response:
        return Response({"results": data, "next": self.get_next_link()})

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        full = super().get_paginated_response_schema(schema)
        del full["properties"]["previous"]
        return full
