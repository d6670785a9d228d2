"""The requests that a page posts to Dash. The tests use these too."""

from typing import Any

ROUTE = "/_dash-update-component"


def layout_request(path: Any, search: Any = "") -> dict[str, Any]:
    return {
        "output": ".._pages_content.children..._pages_store.data..",
        "outputs": [
            {"id": "_pages_content", "property": "children"},
            {"id": "_pages_store", "property": "data"},
        ],
        "inputs": [
            {"id": "_pages_location", "property": "pathname", "value": path},
            {"id": "_pages_location", "property": "search", "value": search},
        ],
        "changedPropIds": ["_pages_location.pathname"],
    }


def results_request(page: str, query: Any) -> dict[str, Any]:
    return {
        "output": f"{page}-results.data",
        "outputs": {"id": f"{page}-results", "property": "data"},
        "inputs": [{"id": f"{page}-link", "property": "data", "value": {"query": query}}],
        "changedPropIds": [f"{page}-link.data"],
    }
