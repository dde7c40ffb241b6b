"""Objects and triangles as text, in and out."""

from combstruct.formats.notation import parse
from combstruct.formats.reading import read_objects
from combstruct.formats.table_writing import write_triangle
from combstruct.formats.writing import write_objects

__all__ = ["parse", "read_objects", "write_objects", "write_triangle"]
