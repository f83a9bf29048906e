"""The document as note.tex, with the style file and the fonts that make its folder compile alone."""

from collections.abc import Sequence

from pylatex.base_classes import Command, Environment
from pylatex.utils import NoEscape, dumps_list

from report.document import blocks
from report.document.floats import SMALL_GAP
from report.document.maths import Row
from report.document.tables import CELL_PADDING
from report.document.tails import Tail, with_tails
from report.resources import TEMPLATES
from report.templating import render_page
from report.text import fonts
from report.writers.latex_text import escape, formula, text

# For the \texttt of a student who edits the note. TeX's own monospaced font has no Cyrillic.
_MONOSPACED = fonts.SPARE.with_name("DejaVuSansMono.ttf")
_SECTIONS = {1: "section", 2: "subsection", 3: "subsubsection"}


def latex_files(document: blocks.Document) -> dict[str, bytes]:
    """The files of the LaTeX folder by their paths in it, but for the figures."""
    values = {"style": document.style, "page": document.title_page, "document": document, "tex": escape}
    body = "\n".join(map(_block, with_tails(document.blocks, document.style)))
    source = render_page("latex/note.tex", document.style.templates, body=body, **values)
    spare = r"\spare" in source
    style = render_page(
        "latex/napor.sty", document.style.templates, spare=spare, padding=CELL_PADDING, small_gap=SMALL_GAP, **values
    )
    needed = [
        fonts.REGULAR,
        fonts.ITALIC,
        fonts.BOLD,
        fonts.BOLD_ITALIC,
        fonts.MATH,
        fonts.LICENCE,
        _MONOSPACED,
        fonts.SPARE_LICENCE,
    ]
    if spare:
        needed += [fonts.SERIF_SPARE, fonts.SPARE]
    latexmkrc = (TEMPLATES / "latex" / "latexmkrc").read_bytes()
    font_files = {f"fonts/{font.name}": font.read_bytes() for font in needed}
    return {"note.tex": source.encode(), "napor.sty": style.encode(), "latexmkrc": latexmkrc, **font_files}


def _block(block: blocks.Block | Tail) -> str:
    """A block that opens with a blank line starts a paragraph; a formula goes on from its lead-in."""
    match block:
        case Tail(kept):
            return "\n" + _environment("samepage", [_tied(each, first=each is kept[0]) for each in kept] + [""])
        case blocks.HeadingBlock(0, _, title, _, listed):
            return "\n" + _command("structural" if listed else "structural*", escape(title))
        case blocks.HeadingBlock(level, _, title, new_page):
            before = _command("clearpage" if new_page else "FloatBarrier")
            return f"\n{before}\n{_command(_SECTIONS[level], escape(title))}"
        case blocks.Contents(title):
            return f"\n{_command('contents', escape(title))}\n{_command('clearpage')}"
        case blocks.Paragraph(content):
            return "\n" + text(content)
        case blocks.Bullets(items):
            return "\n" + "\n".join(_command("dashitem", text(item)) for item in items)
        case blocks.Formula():
            return _formula(block)
        case blocks.Calculation(lines):
            return _environment("calculation", [_lines(lines)])
        case blocks.TableBlock():
            return "\n" + _table(block)
        case blocks.FigureBlock():
            return "\n" + _figure(block)
        case blocks.DrawingSheet(label, letter, title):
            return "\n" + _command("drawingsheet", letter, escape(title), f"figures/{label}.pdf", f"app:{label}")
        case blocks.Source(label, _, content):
            return "\n" + _command("source") + _command("label", f"src:{label}") + text(content)
    raise TypeError(f"cannot write {block!r}")


def _tied(block: blocks.Block, first: bool) -> str:
    spelled = _block(block)
    return "\\par\\nopagebreak\n" + spelled if spelled.startswith("\n") and not first else spelled


def _command(name: str, *arguments: str, options: str | None = None) -> str:
    """The arguments are LaTeX already."""
    return str(Command(name, [NoEscape(each) for each in arguments], options).dumps())


def _environment(name: str, lines: Sequence[str], *arguments: str, options: str | None = None) -> str:
    environment = Environment(
        arguments=[NoEscape(each) for each in arguments] or None,
        options=options and NoEscape(options),
        data=[NoEscape(line) for line in lines],
    )
    environment.latex_name, environment.content_separator = name, "\n"
    return str(environment.dumps())


def _lines(lines: Sequence[Row]) -> str:
    if len(lines) == 1:
        return f"  {formula(lines[0])}"
    return _environment("gathered", ["  " + " {} \\\\\n  {} ".join(map(formula, lines))])


def _formula(block: blocks.Formula) -> str:
    spelled = _environment("equation", [_command("label", f"eq:{block.label}"), _lines(block.lines)])
    if block.where or block.leads:
        spelled = f"{_command('keepwithnext')}\n{spelled}"
    if block.where:
        spelled += "\n" + _environment("where", [f"  \\entry {text(entry)}" for entry in block.where])
        spelled += "" if block.leads else _command("pagebreak", options="0")
    return spelled


def _table(table: blocks.TableBlock) -> str:
    widths = [_column(column) for column in table.columns]
    arguments = [f"{table.font_size:g}", f"|{'|'.join(widths)}|", text(table.caption), f"tab:{table.label}"]
    head = _row([_command("head", text(column.head)) for column in table.columns])
    rows, last = [], len(table.rows) - 1
    for index, cells in enumerate(table.rows):
        rows.append(
            _row(
                [_cell(each) for each in cells],
                tied=table.breakable and (index == last or table.is_tied_to_next(index)),
            )
        )
    if table.breakable:
        return _environment("longgrid", rows, *arguments, str(len(table.columns)), f"\n{head}")
    return _environment("grid", [head, *rows], *arguments)


def _column(column: blocks.TableColumn) -> str:
    return f"{'L' if column.left else 'C'}{{{column.width:g}mm}}"


def _row(cells: Sequence[str], tied: bool = False) -> str:
    return f"  {dumps_list(cells, escape=False, token=' & ')} {_command('tiedrow' if tied else 'row')}"


def _cell(cell: blocks.TableCell) -> str:
    before, after = (_command("hphantom", unseen) if unseen else "" for unseen in (cell.before, cell.after))
    spelled = before + text(cell.text) + after
    # At the start of a row, the line end before would read these as its own argument.
    return "{}" + spelled if spelled.startswith(("[", "*")) else spelled


def _figure(figure: blocks.FigureBlock) -> str:
    lines = ["  \\centering" + _command("includegraphics", f"figures/{figure.label}.pdf")]
    if figure.legend:
        lines.append("  " + _command("legend", text(figure.legend)))
    lines.append("  " + _command("caption", text(figure.caption)) + _command("label", f"fig:{figure.label}"))
    if figure.floats:
        return _environment("figure", lines, options="!htbp")
    return _command("FloatBarrier") + _environment("figure", lines, options="H")
