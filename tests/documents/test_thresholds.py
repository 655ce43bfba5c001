"""Each threshold of the readers, with an input on either side of it.

A function here builds an input of some size, and tells whether a rule still applies to it. The two
sizes are written out, and lie so close that doubling or halving the threshold fails the test.
"""

import re
import stat
import subprocess
import zipfile
from io import BytesIO

import pytest

from certifier.audit.words.labels import VOCABULARY
from certifier.documents import Cell, Source, plain, read_source
from certifier.documents.model import limits
from certifier.documents.model.colours import WHITE, blends_in
from certifier.documents.model.fields import field_text, is_number
from certifier.documents.model.runs import Look
from certifier.documents.model.tex import tex_text
from certifier.documents.readers.sheets.number_format import Display, display
from certifier.documents.readers.sheets.numbers import number_text
from certifier.documents.readers.word import equations
from certifier.documents.sources.kinds import kind_of
from certifier.documents.tables.text import has_cells
from certifier.documents.tables.typed.aligned import cut_at_spaces
from certifier.documents.tables.typed.barred import cut_at_bars
from certifier.documents.tables.typed.line_kinds import LineKind, Surroundings, kind_of_line
from certifier.documents.tables.typed.records import Line, Record, count_flaws
from certifier.kernel.errors import InputError
from tests.documents.packed import as_bytes, docx, notebook, odf, tarred, zipped
from tests.support import DATA, ROOT

THRESHOLDS = []


def true_at(size, *, false_at):
    def register(applies):
        THRESHOLDS.append(pytest.param(applies, size, false_at, id=applies.__name__))
        return applies

    return register


def read(name, content):
    return read_source(Source(name, as_bytes(content), lambda _: None), VOCABULARY)


def texts(table):
    return [[cell.text for cell in row] for row in table.rows]


def last_cell(name, content):
    return read(name, content)[0].rows[-1][-1]


def is_within(limit, most, action):
    """Whether the action gets by when the limit is lowered to this."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(limits, limit, getattr(limits, limit)._replace(most=most))
        try:
            action()
        except InputError as error:
            assert "above the limit" in str(error)
            return False
    return True


def numbered(*lines):
    return [Line(number, text) for number, text in enumerate(lines, start=1)]


CSV = "d,MPV\n3,1\n"
TABLE = "<table><tr><td>d<td>value<tr><td>3<td>1</table>"
TABULAR = r"\begin{tabular}{cc} d & value \\ 3 & 1 \end{tabular}"


# What can be seen


@true_at(0.06, false_at=0.15)
def a_grey_so_near_to_white_blends_in(distance):
    return blends_in((1 - distance,) * 3, WHITE)


@true_at(2, false_at=3)
def text_of_so_many_points_is_unseen(points):
    return Look(points=points).is_unseen


@true_at(0.09, false_at=0.1)
def latex_that_is_scaled_so_far_is_unseen(factor):
    return last_cell("t.tex", TABULAR.replace("& 1", rf"& \scalebox{{{factor}}}{{-}}1")).fault


def styled_minus(style, sheet=""):
    page = TABLE.replace("<td>1", f'<td><span style="{style}">-</span>1')
    return last_cell("t.html", f"<style>{sheet}</style>{page}")


@true_at(0.09, false_at=0.1)
def html_of_this_opacity_is_hidden(opacity):
    return styled_minus(f"opacity: {opacity}").text == "1"


@true_at(1000, false_at=600)
def html_so_far_to_the_left_is_hidden(pixels):
    return styled_minus(f"left: -{pixels}px").text == "1"


@true_at(10, false_at=9)
def html_so_far_to_the_left_is_in_doubt(pixels):
    return styled_minus(f"left: -{pixels}px").fault


@true_at(0.15, false_at=0.25)
def html_at_this_share_of_the_usual_size_is_unseen(share):
    return styled_minus(f"font-size: {share}rem").fault


@true_at(4, false_at=5)
def so_many_variables_of_css_are_followed(count):
    chain = "".join(f"--v{i}: var(--v{i + 1});" for i in range(1, count))
    return styled_minus("display: var(--v1)", f"* {{ {chain} --v{count}: none }}").text == "1"


def word_cell(font, styles="", properties=""):
    minus = f"<w:r><w:rPr>{font}</w:rPr><w:t>-</w:t></w:r>"
    cell = f"<w:tc><w:tcPr>{properties}</w:tcPr><w:p>{minus}<w:r><w:t>1</w:t></w:r></w:p></w:tc>"
    return last_cell("t.docx", docx(f"<w:tbl><w:tr>{cell}</w:tr></w:tbl>", styles))


@true_at(30, false_at=31)
def a_chain_of_so_many_styles_is_followed(count):
    chain = "".join(
        f'<w:style w:styleId="{i}"><w:basedOn w:val="{i + 1}"/></w:style>' for i in range(1, count)
    )
    last = f'<w:style w:styleId="{count}"><w:rPr><w:vanish/></w:rPr></w:style>'
    return word_cell('<w:rStyle w:val="1"/>', chain + last).text == "1"


@true_at(20, false_at=33)
def text_at_this_percentage_of_its_width_is_in_doubt(percent):
    return word_cell(f'<w:w w:val="{percent}"/>').fault


@true_at(25, false_at=30)
def white_text_on_this_percentage_of_dots_is_unseen(percent):
    return word_cell('<w:color w:val="FFFFFF"/>', "", f'<w:shd w:val="pct{percent}"/>').fault


# Files, folders and archives


@true_at(8000, false_at=9000)
def an_encoding_that_is_declared_so_late_counts(position):
    page = " " * position + '<meta charset="koi8-r">ё'
    return Source("t.html", page.encode("koi8-r")).text().endswith("ё")


@true_at(1000, false_at=1100)
def a_pdf_may_start_so_late(position):
    return kind_of(Source("t", b" " * position + b"%PDF-1.4")) == "pdf"


@true_at(400, false_at=600)
def our_report_is_recognised_by_a_title_so_late(position):
    report = " " * position + "<title>Audit of MNV</title>" + TABLE
    return not any(table.rows for table in read("t.zip", zipped({"a.html": report})))


def is_link_followed(links, files):
    main = {"main.tex": r"\documentclass{article}\begin{document}\input{0}\end{document}"}
    tables = read("t.tar", tarred(main | files, links))
    return not any(table.fault for table in tables)


@true_at(7, false_at=8)
def a_chain_of_so_many_links_is_followed(count):
    links = {f"{i}.tex": f"{i + 1}.tex" for i in range(count)}
    return is_link_followed(links, {f"{count}.tex": TABULAR})


@true_at(90, false_at=110)
def a_link_to_a_folder_so_deep_is_followed(depth):
    folder = "a/" * depth
    links = {"0.tex": f"{folder}link/rows.tex", f"{folder}link": "real"}
    return is_link_followed(links, {f"{folder}real/rows.tex": TABULAR})


@true_at(4000, false_at=5000)
def a_link_in_a_zip_may_be_so_long(length):
    entry = zipfile.ZipInfo("link")
    entry.external_attr = stat.S_IFLNK << 16
    with zipfile.ZipFile(data := BytesIO(), "w") as archive:
        archive.writestr(entry, "x" * length)
    return "it is a link" in (read("t.zip", data.getvalue())[0].fault or "")


@true_at(39_000, false_at=41_000)
def a_word_so_far_into_json_is_seen(position):
    (table,) = read("t.zip", zipped({"a.json": '{"a":' + " " * position + '"MNV"}'}))
    return "MNV" in texts(table)[0]


@true_at(10, false_at=11)
def so_many_words_of_json_share_a_row(count):
    (table,) = read("t.zip", zipped({"a.json": '{"a": [' + "1, " * (count - 1) + "]}"}))
    return len(table.rows) == 1


@true_at(8, false_at=9)
def so_many_files_beyond_a_limit_are_all_named(count):
    files = {f"{i}.csv": b"\0\1\2" for i in range(10, 20 + count)}  # Ten failures reach the limit.
    return f"{19 + count}.csv" in read("t.zip", zipped(files))[-1].fault


# How much of a text is looked at


@true_at(150, false_at=250)
def a_field_so_long_loses_its_markup(length):
    return "*" not in field_text(f"**{'a' * length}**")


@true_at(4900, false_at=5100)
def so_many_digits_look_like_a_number(count):
    return is_number("1" * count)


@true_at(99, false_at=100)
def a_flaw_after_so_many_rows_is_noticed(count):
    rows = [Record(1, ["3", "1"])] * count
    return count_flaws([*rows, Record(2, ["3", "nonsense"])], VOCABULARY)


@true_at(4000, false_at=5000)
def so_many_texts_are_all_remembered(count):
    plain.cache_clear()
    for number in [*range(count), 0]:
        plain(str(number))
    return plain.cache_info().hits


@true_at(90_000, false_at=110_000)
def latex_so_long_is_converted(length):
    return tex_text(r"\textbf{a}%" + "c" * length) == "a"


# LaTeX


@true_at(8, false_at=9)
def an_end_closes_so_many_groups_that_were_left_open(count):
    tables = read("t.tex", r"\begin{center}" + "{" * count + r"\end{center} 3 & 1")
    return not tables[0].fault


@true_at(4000, false_at=5000)
def a_specification_is_read_after_so_many_parts(count):
    return last_cell("t.tex", TABULAR.replace("{cc}", "{c" + "|" * count + ">{-}c}")).text == "-1"


@true_at(1, false_at=2)
def the_name_of_loaded_data_may_follow_so_many_tokens(count):
    file = r"\begin{filecontents}{v.csv}" + CSV + r"\end{filecontents}"
    shown = r"\begin{table}\caption{Volumes}\typeset\data\end{table}"
    tables = read("t.tex", file + r"\load{v.csv}" + "*" * count + r"\data" + shown)
    return any(table.rows and table.caption for table in tables)


@true_at(2, false_at=3)
def an_end_of_the_document_so_deep_in_an_argument_is_in_doubt(depth):
    end = "{ a " * depth + r"\end{document}" + "}" * depth
    return read("t.tex", rf"\ifthenelse{{a}}{{ a {end}}}" + TABULAR)


# HTML, Markdown and notebooks


@true_at(1900, false_at=2100)
def so_many_tags_may_seem_unclosed(count):
    return is_within("NESTING", 200, lambda: read("t.html", "<div><span></div>" * count))


@true_at(45, false_at=55)
def so_many_tags_count_as_a_hundred_elements(count):
    return is_within("ELEMENTS", 100, lambda: read("t.html", "<br>" * count))


@true_at(190, false_at=210)
def so_many_bars_count_as_a_hundred_cells(count):
    return is_within("CELLS", 100, lambda: read("t.md", "a | " * count))


@true_at(1900, false_at=2100)
def latex_in_markdown_ends_so_many_lines_later(count):
    table = TABULAR.replace(r"\\", r"\\" + "\n" * count)
    return any(texts(found) == [["d", "value"], ["3", "1"]] for found in read("t.md", table))


@true_at(90_000, false_at=110_000)
def a_string_so_long_in_a_notebook_is_unquoted(length):
    output = {"data": {"text/plain": repr("d,MPV\n3,1\n4,2" + " " * length)}}
    return read("t.ipynb", notebook([output]))


def test_pandoc_is_given_a_minute(monkeypatch):
    pytest.importorskip("pypandoc")

    def too_slow(command, timeout, **_):
        assert timeout == 60
        raise subprocess.TimeoutExpired(command, timeout)

    monkeypatch.setattr(equations.subprocess, "run", too_slow)
    with pytest.raises(InputError, match="within 60 s"):
        read("t.docx", (DATA / "office" / "pandoc.docx").read_bytes())


# Spreadsheets


@true_at(250, false_at=260)
def a_number_format_so_long_is_read_to_its_end(length):
    return display(1, "0".rjust(length)).pattern.strip()


@true_at(15, false_at=16)
def so_many_stored_digits_are_kept(count):
    digits = "1.234567890123456"[: count + 1]
    return number_text(float(digits), Display("0"))[0] == digits


@true_at(12, false_at=13)
def so_many_zeros_that_are_shown_are_claimed(count):
    return number_text(1.0, Display("0." + "0" * count))[0] == "1." + "0" * count


@true_at(900, false_at=1000)
def a_comma_in_this_number_is_a_decimal_point(number):
    return number_text(number, Display("1,000"))[0].endswith(".000")


@true_at(0.4, false_at=0.6)
def this_number_may_be_shown_as_zero_without_its_sign(size):
    return not number_text(-size, Display("0", is_saved=True))[1]


def ods(cell_options, text="1", row_height="12pt"):
    styles = (
        '<style:style style:name="r" style:family="table-row">'
        f'<style:table-row-properties style:row-height="{row_height}"/></style:style>'
    )
    cell = f"<table:table-cell {cell_options}><text:p>{text}</text:p></table:table-cell>"
    row = f'<table:table-row table:style-name="r">{cell}</table:table-row>'
    return read("t.ods", odf("spreadsheet", f"<table:table>{row}</table:table>", styles))[0:1]


@true_at(0.5, false_at=0.6)
def a_number_that_is_shown_so_far_off_is_rounded(distance):
    (table,) = ods(f'office:value="{1 + distance}"')
    return not table.rows[0][0].fault


@true_at(1.5, false_at=2.5)
def a_row_of_so_many_points_is_hidden(points):
    (table,) = ods("", row_height=f"{points}pt")
    return table.skip_reason


@true_at(390, false_at=410)
def so_many_blank_places_count_as_a_hundred_cells(count):
    options = f'office:string-value="" table:number-columns-repeated="{count}"'
    return is_within("CELLS", 100, lambda: ods(options, text=""))


@true_at(0.15, false_at=0.25)
def a_column_of_so_many_characters_is_hidden(width):
    from openpyxl import Workbook

    book = Workbook()
    book.active["A1"] = 1
    book.active.column_dimensions["A"].width = width
    book.save(data := BytesIO())
    return read("t.xlsx", data.getvalue())[0].skip_reason


# The words around a table


def context_of(page):
    return " ".join(read("t.html", page)[0].context)


@true_at(350, false_at=450)
def a_word_so_far_before_a_table_is_its_context(distance):
    return "first" in context_of(f"<p>The first {'a ' * (distance // 2)}</p>{TABLE}")


@true_at(20, false_at=30)
def a_paragraph_so_short_completes_the_one_before(length):
    return "first" in context_of(f"<p>The first.</p><p>{'a' * length}</p>{TABLE}")


@true_at(8, false_at=10)
def a_sentence_is_put_together_across_so_many_boxes(count):
    (table,) = read("t.tex", "The first " + r"\fbox{some words} " * count + TABULAR)
    return "first" in table.context[0]


@true_at(110, false_at=130)
def a_line_so_long_is_a_title(length):
    return read("t.html", f"<p>{'A' * length}</p>{TABLE}")[0].title


@true_at(2, false_at=3)
def a_name_under_so_many_rows_needs_no_legend(count):
    table = "<table>" + "<tr><td>a<td>b" * count + "<tr><td>d<td>MNV</table>"
    return "Maximal" not in context_of(f"{table}<p>Maximal volumes</p>")


def test_a_phrase_between_two_tables_is_a_legend_only_if_the_second_has_one():
    two_tables = f"{TABLE}<p>Maximal volumes</p>{TABLE}"
    assert "Maximal" not in context_of(two_tables)
    assert "Maximal" in context_of(f"{two_tables}<p>Minimal volumes</p>")


@true_at(5, false_at=6)
def so_many_remarks_before_a_typed_table_are_its_context(count):
    remarks = "The first remark.\n" + "Another remark.\n" * (count - 1)
    return "The first remark." in read("t.csv", f"{remarks}\n{CSV}")[0].context


@true_at(2, false_at=3)
def a_grid_of_so_many_cells_in_a_cell_is_one_entry(count):
    inner = "<table><tr>" + "<td>1" * count + "</table>"
    return len(read("t.html", TABLE.replace("<td>1", f"<td>{inner}"))) == 1


# Numbers that form no table


def loose(*lines):
    return read("t.html", "".join(f"<li>{line}" for line in lines))


@true_at(3, false_at=2)
def so_many_lines_of_numbers_are_listed(count):
    return loose(*["-9/7"] * count)


@true_at(3, false_at=2)
def statements_of_so_many_numbers_are_listed(count):
    return loose(*[f"MNV({','.join('4' * (count - 1))}) = -1"] * 3)


@true_at(15, false_at=25)
def a_heading_so_long_joins_a_list_of_numbers(length):
    heading = "min" + " " * (length - len("minvolume")) + "volume"
    (table,) = read("t.html", f"<p>{heading}</p>" + "<li>-9/7" * 3)
    return len(table.rows) == 4


# Typed tables


@true_at(2, false_at=3)
def a_row_may_start_with_so_many_words(count):
    return has_cells([Cell(" ".join(["word"] * count), ""), Cell("more", "")])


@true_at(1, false_at=2)
def a_number_after_so_many_phrases_makes_a_row(count):
    return has_cells([*(Cell(f"a phrase of words {i}", "") for i in range(count)), Cell("1", "")])


@true_at(4, false_at=5)
def a_quoted_field_may_span_so_many_lines(count):
    (table,) = read("t.csv", 'd,"MPV' + "\nword" * (count - 1) + '"\n3,1\n4,2\n')
    return len(table.rows) == 3


@true_at(400, false_at=600)
def a_paragraph_after_so_many_others_has_its_own_style(count):
    tables = read("t.csv", "3,1\n4,2\n\n" * count + "d;MPV\n3;1\n")
    return texts(tables[-1])[-1] == ["3", "1"]


@true_at(2, false_at=4)
def a_misaligned_row_is_worse_than_so_many_senseless_words(count):
    misaligned = count_flaws([Record(1, ["3", "1"], "misaligned")], VOCABULARY)
    return misaligned > count_flaws([Record(1, ["3", "word " * count])], VOCABULARY)


@true_at(390, false_at=410)
def so_many_words_count_as_a_hundred_cells(count):
    return is_within("CELLS", 100, lambda: cut_at_spaces(numbered("a " * count), VOCABULARY))


@true_at(4, false_at=5)
def a_bar_so_far_in_is_a_border(indent):
    (record,) = cut_at_bars(numbered(" " * indent + "| 3 | 1 |"), VOCABULARY)
    return record.fields[0].strip() == "3"


@true_at(2, false_at=3)
def spaces_overrule_bars_despite_so_many_senseless_words(count):
    lines = numbered("d | MNV   MPV", "4 | -9/7  2", f"5 | -5/2  {' '.join(['zz'] * count)}")
    return len(cut_at_bars(lines, VOCABULARY)[-1].fields) == 3


def kind(text, below="", above=LineKind.BLANK):
    return kind_of_line(text, Surroundings(above, below, above is LineKind.DATA), VOCABULARY)


@true_at(3, false_at=2)
def unknown_words_head_so_many_columns_that_are_flush_right(count):
    heading = " some words that mean nothing"
    row = "4" + "1".rjust(len(heading)) * (count - 1)
    return kind("d" + heading * (count - 1), below=row) is LineKind.HEADER


@true_at(3, false_at=2)
def so_many_assignments_are_a_line_of_a_log(count):
    return kind("   ".join(["d = 4", "k = 2", "MNV = -1"][:count])) is LineKind.PROSE


@true_at(1, false_at=2)
def an_axis_after_so_many_words_makes_a_header(count):
    return kind("MNV " * count + "d") is LineKind.HEADER


@true_at(8, false_at=9)
def an_axis_after_so_many_spaced_words_ends_the_data(count):
    return kind("MNV  " * count + "d", above=LineKind.DATA) is LineKind.HEADER


@true_at(4, false_at=5)
def a_header_may_have_so_many_unknown_words_beside_its_axis(count):
    return kind("d" + " word" * count) is LineKind.HEADER


@true_at(5, false_at=4)
def a_word_so_far_in_continues_the_row_above(indent):
    return kind(" " * indent + "word", above=LineKind.DATA) is LineKind.DATA


def is_table_in_listing(text):
    return any(not table.skip_reason for table in read("t.html", f"<pre>{text}</pre>"))


@true_at(190_000, false_at=210_000)
def a_listing_so_long_is_searched_for_rows(length):
    return not is_table_in_listing("word\n" + "w" * length)


@true_at(35, false_at=45)
def two_rows_so_many_lines_apart_are_a_table(distance):
    return is_table_in_listing("3 1" + "\n" * distance + "4 2")


@true_at(250, false_at=350)
def a_line_of_a_log_so_long_lists_a_value(length):
    return is_table_in_listing("Done\n" + "word " * (length // 5) + "MNV(4,1) = -9/7")


def rows_in_word(*lines):
    runs = (line.replace("\t", "</w:t><w:tab/><w:t>") for line in lines)
    body = "".join(f"<w:p><w:r><w:t>{run}</w:t></w:r></w:p>" for run in runs)
    return sum(len(table.rows) for table in read("t.docx", docx(body)))


@true_at(8, false_at=9)
def a_line_with_one_tab_and_so_many_words_is_a_row(count):
    return rows_in_word("3\t1", "4\t2", "5\t" + "word " * count) == 3


@true_at(3, false_at=4)
def a_line_with_one_gap_and_so_many_words_is_a_row(count):
    return rows_in_word("3   1", "4   2", "5   " + " ".join(["word"] * count)) == 3


@pytest.mark.parametrize(("applies", "inside", "outside"), THRESHOLDS)
def test_a_threshold(applies, inside, outside):
    assert applies(inside)
    assert not applies(outside)


def test_the_manual_gives_each_limit_as_the_messages_do():
    manual = (ROOT / "docs" / "documents.md").read_text(encoding="utf-8")
    stated = re.findall(r"`([0-9][^`]*)`", manual.partition("\n## Limits")[2])
    own = [str(limit) for limit in vars(limits).values() if isinstance(limit, limits.Limit)]
    assert sorted(stated) == sorted(own)
