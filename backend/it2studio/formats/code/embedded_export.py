"""The exports for a microcontroller or a PLC, as files."""

from functools import partial

from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.formats.code import table_files
from it2studio.formats.code.embedded import Embedded, Exact, Table, zipped
from it2studio.formats.export_types import MEDIA_TYPES, Exported, ExportOptions, Format, code_losses


def embedded_for(design: Design, file_format: Format, options: ExportOptions) -> Embedded:
    if options.table is not None and options.tolerance:
        raise InputError.at("table", "Give a table's size or its tolerance, not both.")
    if options.table is not None or options.tolerance:
        return Table(design, options.table, options.tolerance)
    if file_format == "st":
        message = "A .st file holds a lookup table. Give its size or its tolerance."
        raise InputError.at("table", message)
    return Exact(design, options.precision)


def export_embedded(
    design: Design, filename: str, file_format: Format, options: ExportOptions
) -> Exported:
    code = embedded_for(design, file_format, options)

    def picture() -> bytes:
        from it2studio.formats.documents.figures import draw_panel
        from it2studio.formats.documents.table_error_plot import draw_table_error

        assert isinstance(code, Table)
        return draw_panel(partial(draw_table_error, code.design, code.error))

    listing, is_table = None, isinstance(code, Table)
    if isinstance(code, Table) and file_format in ("st", "m"):
        write = table_files.structured_text if file_format == "st" else table_files.simulink_script
        content = write(code.table, code.error).encode()
        facts, losses = code.accuracy(), code.departures()
    else:
        facts, losses = code.facts(), code.losses() + code_losses(code.design)
        if file_format == "zip":
            files = code.bundle(options.bundle)
            content, listing = zipped(files), "\n".join([*files, "", next(iter(files.values()))])
        else:
            content = code.source().encode()
    media_type = MEDIA_TYPES[file_format]
    return Exported(
        content, filename, media_type, losses, facts, listing, picture if is_table else None
    )
