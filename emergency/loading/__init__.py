"""Loading files into the situation, and writing them out again."""

from emergency.loading.load import load_files
from emergency.loading.options import LoadOptions
from emergency.loading.result import LoadResult

__all__ = ["LoadOptions", "LoadResult", "load_files"]
