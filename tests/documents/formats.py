"""One document, written in every format.

A document is a list of parts. A string is a paragraph, and a list of rows is a table. A cell is a
string, or a list of strings and Marked texts.
"""

import io
from typing import NamedTuple

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from tests.documents import packed, pages


class Heading(str):
    pass


class Caption(str):
    """It is marked up as one, where the format can. Its table is on that `side` of it."""

    def __new__(cls, text, side):
        caption = super().__new__(cls, text)
        caption.side = side
        return caption


class Marked(NamedTuple):
    """`how` is "hidden", "white" or "struck"."""

    how: str
    text: str


class InexpressibleError(Exception):
    """The format has no way to say this."""


def pieces(cell):
    return [cell] if isinstance(cell, str | Marked) else cell


def spelled(cell, marks, plain="{}"):
    """The cell's text, with a pattern for each way of marking."""
    if any(isinstance(x, Marked) and x.how not in marks for x in pieces(cell)):
        raise InexpressibleError
    return "".join(
        marks[x.how].format(x.text) if isinstance(x, Marked) else plain.format(x)
        for x in pieces(cell)
    )


def joined(parts, table, paragraph="{}", heading="{}", caption=None, between="\n\n"):
    forms = {str: paragraph, Heading: heading, Caption: caption or paragraph}
    return between.join(
        table(x) if isinstance(x, list) else forms[type(x)].format(x) for x in parts
    )


def grid(marks, cell="{}", row="{}\n", table="{}", between="", plain="{}"):
    """A way to write tables, from the patterns for their parts."""

    def write(rows):
        cells = ([cell.format(spelled(x, marks, plain)) for x in own] for own in rows)
        return table.format("".join(row.format(between.join(own)) for own in cells))

    return write


def floats(parts, opening, closing):
    """The parts, with each caption and its table between these two."""
    result, closes_at = [], None
    for i, part in enumerate(parts):
        following = parts[i + 1] if i + 1 < len(parts) else None
        if getattr(part, "side", "") == "below" or getattr(following, "side", "") == "above":
            result.append(opening)
            closes_at = i + 1
        result += [part, closing] if i == closes_at else [part]
    return result


HTML = {
    "hidden": "<span hidden>{}</span>",
    "white": "<font color=white>{}</font>",
    "struck": "<s>{}</s>",
}
TEX = {"hidden": r"\phantom{{{}}}", "white": r"\textcolor{{white}}{{{}}}", "struck": r"\sout{{{}}}"}
WORD_RUN = '<w:r><w:rPr>{}</w:rPr><w:t xml:space="preserve">{{}}</w:t></w:r>'
WORD = {"hidden": "<w:vanish/>", "white": '<w:color w:val="FFFFFF"/>', "struck": "<w:strike/>"}
ODF = {
    "hidden": 'text:display="none"',
    "white": 'fo:color="#ffffff"',
    "struck": 'style:text-line-through-style="solid"',
}
ODF_STYLE = '<style:style style:name="{}" style:family="text"><style:text-properties {}/>'
ODF_STYLES = "".join(ODF_STYLE.format(*pair) + "</style:style>" for pair in ODF.items())
ODF_SPANS = {how: f'<text:span text:style-name="{how}">{{}}</text:span>' for how in ODF}
ODF_CELL = "<table:table-cell><text:p>{}</text:p></table:table-cell>"
ODF_ROW = "<table:table-row>{}</table:table-row>"
html_table = grid(HTML, "<td>{}", "<tr>{}", "<table>{}</table>")
spaced_table = grid({}, "{:>9}")


def pipe_table(rows):
    return grid(HTML, row="|{}|\n", between="|")([rows[0], ["-"] * len(rows[0]), *rows[1:]])


def html(parts):
    return joined(parts, html_table, "<p>{}</p>", "<h2>{}</h2>")


def html_with_figures(parts):
    parts = floats(parts, "<figure>", "</figure>")
    page = joined(parts, html_table, "<p>{}</p>", "<h2>{}</h2>", "<figcaption>{}</figcaption>")
    return page.replace("<p><figure></p>", "<figure>").replace("<p></figure></p>", "</figure>")


def latex(parts, heading=r"\section{{{}}}"):
    table = grid(
        TEX, row="{}\\\\\n", table="\\begin{{tabular}}{{rrr}}\n{}\\end{{tabular}}", between="&"
    )
    parts = floats(parts, r"\begin{table}", r"\end{table}")
    return joined(parts, table, heading=heading, caption=r"\caption{{{}}}")


def slides(parts):
    return r"\begin{frame}" + latex(parts, r"\end{{frame}}\begin{{frame}}{{{}}}") + r"\end{frame}"


def docx(parts, *, with_tabs=False):
    marks, plain = {how: WORD_RUN.format(x) for how, x in WORD.items()}, WORD_RUN.format("")
    cell, row = "<w:tc><w:p>{}</w:p></w:tc>", "<w:tr>{}</w:tr>"
    table = grid(marks, cell, row, "<w:tbl>{}</w:tbl>", plain=plain)
    typed = grid(marks, row="<w:p>{}</w:p>", between="<w:r><w:tab/></w:r>", plain=plain)
    heading = f'<w:p><w:pPr><w:outlineLvl w:val="0"/></w:pPr>{plain}</w:p>'
    return packed.docx(joined(parts, typed if with_tabs else table, f"<w:p>{plain}</w:p>", heading))


def odt(parts):
    table = grid(ODF_SPANS, ODF_CELL, ODF_ROW, "<table:table>{}</table:table>")
    body = joined(parts, table, "<text:p>{}</text:p>", "<text:h>{}</text:h>", between="")
    return packed.odf("text", body, ODF_STYLES)


def ods(parts):
    line = ODF_ROW.format(ODF_CELL)
    rows = joined(parts, grid(ODF_SPANS, ODF_CELL, ODF_ROW), line, line, between=ODF_ROW.format(""))
    return packed.odf("spreadsheet", f"<table:table>{rows}</table:table>", ODF_STYLES)


def xlsx(parts):
    fonts = {"white": InlineFont(color="FFFFFFFF"), "struck": InlineFont(strike=True)}

    def rich(cell):
        spelled(cell, dict.fromkeys(fonts, ""))
        runs = [
            TextBlock(fonts[x.how], x.text) if isinstance(x, Marked) else x for x in pieces(cell)
        ]
        return cell if isinstance(cell, str) else CellRichText(runs)

    book = openpyxl.Workbook()
    for part in parts:
        for row in [*part, []] if isinstance(part, list) else [[str(part)], []]:
            book.active.append([rich(cell) for cell in row])
    book.save(data := io.BytesIO())
    return data.getvalue()


def notebook(parts, form, table):
    def cell(part):
        if isinstance(part, list):
            return [{"output_type": "display_data", "data": {form: table(part)}}]
        return f"## {part}" if isinstance(part, Heading) else str(part)

    return packed.notebook(*map(cell, parts))


def pdf(parts):
    content, y = "", 760
    for part in parts:
        for row in part if isinstance(part, list) else [[part]]:
            for j, cell in enumerate(row):
                x = 100 + 70 * j
                for piece in pieces(cell):
                    how, text = piece if isinstance(piece, Marked) else ("", piece)
                    state = {"hidden": "3 Tr", "white": "1 g"}.get(how, "")
                    size = "BT /F 14 Tf ET" if isinstance(part, Heading) else ""
                    content += pages.text(x, y, text, state + size)
                    width = sum(5.56 if letter.isdigit() else 3.2 for letter in text)
                    content += f"{x} {y + 3} m {x + width} {y + 3} l S\n" if how == "struck" else ""
                    x += width
            y -= 14
        y -= 12
    return pages.document(content)


# name: (ending, writer)
FORMATS = {
    "csv": ("csv", lambda parts: joined(parts, grid({}, between=","))),
    "text": ("txt", lambda parts: joined(parts, spaced_table)),
    "markdown": ("md", lambda parts: joined(parts, pipe_table, heading="## {}")),
    "markdown-code": (
        "md",
        lambda parts: joined(parts, lambda x: f"```\n{spaced_table(x)}```", heading="## {}"),
    ),
    "html": ("html", html),
    "html-figures": ("html", html_with_figures),
    "latex": ("tex", latex),
    "beamer": ("tex", slides),
    "docx": ("docx", docx),
    "docx-tabs": ("docx", lambda parts: docx(parts, with_tabs=True)),
    "odt": ("odt", odt),
    "ods": ("ods", ods),
    "xlsx": ("xlsx", xlsx),
    "notebook-html": ("ipynb", lambda parts: notebook(parts, "text/html", html_table)),
    "notebook-text": ("ipynb", lambda parts: notebook(parts, "text/plain", spaced_table)),
    "pdf": ("pdf", pdf),
}
