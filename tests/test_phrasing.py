from qbank.phrasing import counted, listed, quoted, some


def test_only_one_is_singular():
    assert [counted(n, "force") for n in (0, 1, 2)] == ["0 forces", "1 force", "2 forces"]


def test_a_list_ends_with_and():
    assert [listed("ABC"[:n]) for n in range(4)] == ["", "A", "A and B", "A, B and C"]


def test_a_long_list_is_cut_short():
    assert some([1, 2], 2) == "1, 2"
    assert some([1, 2, 3], 2) == "1, 2 and 1 more"


def test_a_quotation_is_one_short_line():
    assert quoted("a\nb\x1b") == '"a b "'
    assert quoted("x" * 61) == f'"{"x" * 60}…"'
