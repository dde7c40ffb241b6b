"""Pictures of the objects. They need matplotlib, but neither Graphviz nor a display."""

from combstruct.drawing.assemblies import assembly_to_networkx
from combstruct.drawing.bars import draw_distribution
from combstruct.drawing.figures import draw, draw_bijection, draw_gallery, layout
from combstruct.drawing.files import file_format, save
from combstruct.drawing.palette import PALETTE

__all__ = [
    "PALETTE",
    "assembly_to_networkx",
    "draw",
    "draw_bijection",
    "draw_distribution",
    "draw_gallery",
    "file_format",
    "layout",
    "save",
]
