"""How a design shows itself in a notebook."""

import base64
from html import escape

import numpy as np

from it2studio.design import Design
from it2studio.design.formulas import formulas_in_rules
from it2studio.formats.documents.figures import draw_figure
from it2studio.formats.documents.surface import sample_surface

STEPS_OF_LINE, STEPS_OF_MAP = 401, 61


def notebook_html(design: Design) -> str:
    """The design's name and size, over a picture of its sets and of each output's surface.

    The picture is an image, so that neither its style nor a user's text can reach the page.
    """
    steps = STEPS_OF_LINE if len(design.inputs) == 1 else STEPS_OF_MAP
    surface = sample_surface(design, (), {}, steps)
    picture, losses = draw_figure(design, "svg", sets=True, surface=surface)
    counts = {"input": len(design.inputs), "output": len(design.outputs), "rule": len(design.rules)}
    size = ", ".join(f"{count:,} {noun}{'s' * (count != 1)}" for noun, count in counts.items())
    remarks = " ".join([f"{size}.", *(loss.message for loss in losses)])
    if np.isnan(surface.outputs).any():
        cause = ", or a formula is undefined," * any(formulas_in_rules(design.rules))
        remarks += f" No rule fires{cause} where a surface is hatched or broken."
    names = ", ".join(each.name for side in (design.inputs, design.outputs) for each in side)
    return (
        # The classes keep MathJax from reading the dollar signs in a name.
        '<div class="tex2jax_ignore mathjax_ignore">'
        f"<p><strong>{escape(design.name or 'Untitled')}</strong>: {escape(remarks)}</p>"
        f'<img alt="The sets and surfaces of {escape(names)}" style="max-width: 100%" '
        f'src="data:image/svg+xml;base64,{base64.b64encode(picture).decode()}"></div>'
    )
