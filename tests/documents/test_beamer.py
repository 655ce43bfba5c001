"""Beamer's overlays show their final state."""

import pytest

RIGHT, WRONG = "$-9/7$", "$-8/7$"


def table(entry, more_rows="", columns="lc", head="MNV"):
    rows = rf"$d$ & {head} \\ 3 & $-4/5$ \\ 4 & {entry} \\ {more_rows}"
    return rf"\begin{{tabular}}{{{columns}}} {rows} \end{{tabular}}"


def frame(content, options=""):
    return rf"\begin{{frame}}{options} {content} \end{{frame}}"


@pytest.fixture
def counts(audit):
    """The numbers of confirmed, refuted and unreadable results."""

    def run(text):
        summary = audit(text, name="talk.tex").json["summary"]
        return summary["confirmed"], summary["refuted"], summary["unreadable"]

    return run


ENTRIES = [  # The last step shows LAST, and an earlier one may show OTHER.
    r"\alert<2>{LAST}",
    r"\textbf<2-3>{LAST}",
    r"\uncover<2->{LAST}",
    r"\visible<2, 4- >{LAST}",
    r"\onslide<2->{LAST}",
    r"\onslide<2->LAST",
    r"\onslide<1>OTHER\onslide<2>LAST\onslide",
    r"\only<1>{OTHER}\only<2>{LAST}",
    r"\only<2>{LAST}\only<-1>{OTHER}",
    r"\only<+>{OTHER}\only<+>{LAST}",
    r"\only<+>{OTHER}\only<.(1)->{LAST}",
    r"\only<1|handout:1>{OTHER}\only<beamer:2|handout:0>{LAST}",
    r"\only<handout>{OTHER}\only<handout:0>{LAST}",
    r"\only<1>{OTHER}\pause LAST",
    r"\only<2>{OTHER}\pause[3] LAST",
    r"\action<2-|alert@3>{LAST}",
    r"\alt<2>{LAST}{OTHER}",
    r"\alt<1>{OTHER}{LAST}\pause",
    r"\temporal<2>{OTHER}{OTHER}{LAST}\alert<3>{}",
    r"\temporal<2>{OTHER}{LAST}{OTHER}",
    r"\invisible<1>{LAST}\invisible<2>{OTHER}",
    r"\uncover<2->{\alert<3>{\only<2>{OTHER}\only<3>{LAST}}}",
    r"\begin{onlyenv}<1>OTHER\end{onlyenv}\begin{onlyenv}<2>LAST\end{onlyenv}",
    r"\textcolor<1>{white}{LAST}\pause",
    r"\color<2>{red}LAST",
    r"\cellcolor<1>{black}\color{black}LAST\pause",
]


@pytest.mark.parametrize("entry", ENTRIES)
def test_a_cell_is_read_as_it_stands_at_the_last_step(counts, entry):
    right = entry.replace("LAST", RIGHT).replace("OTHER", WRONG)
    wrong = entry.replace("LAST", WRONG).replace("OTHER", RIGHT)
    assert counts(frame(table(right))) == (2, 0, 0)
    assert counts(frame(table(wrong))) == (1, 1, 0)


@pytest.mark.parametrize(
    "entry",
    [r"\textcolor<2>{white}{-}9/7", r"\only<\value{n}>{-}9/7", r"\unknown<2>{-9/7}"],
)
def test_what_is_white_or_not_understood_is_unreadable(counts, entry):
    assert counts(frame(table(entry))) == (1, 0, 1)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (r"\uncover<2->{5 & $-32/13$ \\ 6 & $-75/16$}", (4, 0, 0)),
        (r"\only<1>{5 & $-1$ \\}\only<2>{5 & $-32/13$ \\}", (3, 0, 0)),
        (r"\onslide<2-> 5 & $-32/13$ \\ \onslide<3-> 6 & $-1$", (3, 1, 0)),
        (r"\uncover<1>{5 & $-1$ \\} \pause 6 & $-75/16$", (3, 0, 0)),
        (r"\onslide<1> 5 & $-1$ \\ \onslide<2> 6 & $-75/16$", (3, 0, 0)),
    ],
)
def test_whole_rows_come_and_go(counts, rows, expected):
    assert counts(frame(table(RIGHT, rows))) == expected


def test_columns_are_uncovered_by_their_specification(counts):
    columns = r"l<{\onslide<2->}c<{\onslide}"
    assert counts(frame(table(WRONG, columns=columns))) == (1, 1, 0)


def test_each_frame_has_its_own_steps(counts):
    one_step = frame(table(rf"\only<1>{{{WRONG}}}"))
    assert counts(frame(r"\alert<5>{Hello}") + one_step) == (1, 1, 0)


def test_a_frame_may_leave_out_its_last_steps(counts):
    entry = rf"\only<1>{{{WRONG}}}\only<2>{{{RIGHT}}}"
    assert counts(frame(table(entry), "<1>")) == (1, 1, 0)


def test_a_title_changes_with_its_table(counts):
    title = r"\frametitle{\only<1>{MPV}\only<2>{MNV}}"
    assert counts(frame(title + table(rf"\alt<2>{{{RIGHT}}}{{2}}", head="value"))) == (2, 0, 0)


@pytest.mark.parametrize(
    "layout",
    [
        r"\only<1-2>{FIRST}\only<3>{SECOND}",
        r"\onslide<1-2> FIRST \onslide<3> SECOND",
        r"\only<handout>{FIRST}\only<beamer>{SECOND}",
    ],
)
def test_a_table_that_gives_way_to_another_is_still_read(counts, layout):
    first = table(rf"\only<1>{{?}}\only<2>{{{WRONG}}}")
    assert counts(frame(layout.replace("FIRST", first).replace("SECOND", table(RIGHT)))) == (
        3,
        1,
        0,
    )


def test_the_last_title_does_not_accuse_an_earlier_table(counts):
    title = r"\frametitle{\only<1>{MNV}\only<2>{MPV}}"
    _, refuted, _ = counts(frame(rf"{title}\only<1>{{{table(RIGHT, head='value')}}}"))
    assert refuted == 0
