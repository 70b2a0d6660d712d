import pytest
from hypothesis import given
from hypothesis import strategies as st

from seismic.spreadsheets.reading import MAX_COLUMNS, MAX_ROWS, Unreadable, check, read
from seismic.spreadsheets.writing import stream_csv, write_csv


def rows(content, **options):
    [sheet] = read(content.encode() if isinstance(content, str) else content, **options)
    return list(sheet.rows())


def cells(content, **options):
    return [row for _, row in rows(content, **options)]


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_with_and_without_a_mark(encoding, mark):
    content = f"{mark}id,name\r\n1,Peña’s 図書館\r\n".encode(encoding)
    assert cells(content) == [["id", "name"], ["1", "Peña’s 図書館"]]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Regents’ Hall", "Cañada Gym", "Lab – East"]),
        ("cp1252", ["north–south wing"]),
        ("cp1252", ["Dean’s House"]),
        ("cp1252", ["Café", "120 m²", "36°N", "ÉCOLE", "Größe", "“Old” Gym", "5 €"]),
        ("mac_roman", ["Regents’ Hall", "Cañada Gym", "Lab – East"]),
        ("mac_roman", ["Café Müller"]),
        ("cp850", ["Cañada Gym", "Café Müller"]),
        ("cp1250", ["Budynek Główny", "Wydział Łączności", "Dom Książki"]),
        ("cp1251", ["Главный корпус университета", "Научная библиотека", "Спортивный зал и бассейн"]),
        ("cp932", ["東京キャンパスの図書館", "あたらしい体育館とプール", "工学部の研究センター"]),
    ],
)
def test_older_encodings(encoding, names):
    content = "\n".join(f"7,{name}" for name in names).encode(encoding)
    assert cells(content) == [["7", name] for name in names]


def test_an_encoding_that_cannot_be_told_can_be_given():
    content = "1,García\n".encode("mac_roman")
    assert cells(content) == [["1", "Garc’a"]]
    assert cells(content, encoding="mac_roman") == [["1", "García"]]
    with pytest.raises(Unreadable, match="not a known encoding"):
        read(content, encoding="morse")


def test_rows_pasted_together_from_two_encodings():
    assert cells("1,Peña\n".encode() + "2,Café\n".encode("cp1252")) == [["1", "Peña"], ["2", "Café"]]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("separator", [";", "\t", "|"])
def test_title_rows_and_grouped_numbers_do_not_hide_the_separator(separator, end):
    lines = ["", "Halls, labs, and sheds", "March 31, 2020", "name;area", "Gym;1,105,000", "Lab;41,200"]
    content = end.join(lines).replace(";", separator).encode()
    assert read(content)[0].separator == separator
    assert rows(content)[-2:] == [(5, ["Gym", "1,105,000"]), (6, ["Lab", "41,200"])]


@pytest.mark.parametrize(
    ("content", "last"),
    [
        ("id,records\n1,40;41;42\n2,50;51;52\n", ["2", "50;51;52"]),
        ("1,5;2,5\n3,5;4,5\n", ["3,5", "4,5"]),
        ("name;id\nHall, East, Upper;1\nHall, West, Upper;2", ["Hall, West, Upper", "2"]),
        ('name, area\nGym, "105,000"\n', ["Gym", "105,000"]),
        ('"name" , "id"\n"Gym" , "1"\n', ["Gym ", "1"]),
        ("name\nGym\n", ["Gym"]),
        ('id,rooms,area\r\n1,"10,11\n20,21",5\r\n', ["1", "10,11\n20,21", "5"]),
        ('name,height\n"Old" Gym,25\'6"\n', ["Old Gym", "25'6\""]),
        ('id,old id\n="0042","=""0043"""\n', ["0042", "0043"]),
        ("a,b,c\n'=1+1,'tis,''-1\n", ["=1+1", "'tis", "'-1"]),
        ("id,name\n1,Old\x0bGy\0m\x7f\n\x1a", ["1", "Old Gym"]),
        ('id,address,area\n1,"1 Main St,\nTown, CA",5\n', ["1", "1 Main St,\nTown, CA", "5"]),
    ],
)
def test_spellings_of_a_row(content, last):
    assert cells(content)[-1] == last


def test_a_declared_separator_is_believed_and_its_line_is_not_counted():
    assert rows("sep=;\r\na,b,c;d\r\n") == [(1, ["a,b,c", "d"])]


def test_a_quoted_line_break_is_one_row_and_rows_can_be_read_again():
    [sheet] = read(b'a,b\n"1\r\n2",3\n,\n4,5\n')
    assert (
        list(sheet.rows()) == list(sheet.rows()) == [(1, ["a", "b"]), (2, ["1\r\n2", "3"]), (4, ["4", "5"])]
    )


@pytest.mark.parametrize(
    "rest",
    [
        '1,"Gym,5',
        '1,"Gym,5\n2,Lab,6\n',
        '1,"Gym,5\n2,"Lab, East",6\n',
        '1,"Gym,"5,000"\n',
        '1,",5\n2,",6\n3,Shed,7\n',
        '1,"Gym,5\n2,Lab,6\n3,Shed,7"\n',
        pytest.param('1,"Gym,5\n' + "2,Lab,6\n" * 20_000, id="long"),
    ],
)
def test_an_unclosed_quote_is_refused_by_row(rest):
    with pytest.raises(Unreadable, match="Row 3 opens a quotation mark"):
        rows(f'id,name,area\n0,"Two\nlines",4\n{rest}')


def test_the_row_limit_counts_only_rows_that_hold_something():
    check(b"1,a\n" * MAX_ROWS)
    check(b"1,a\n" + b",,\r\n" * 2 * MAX_ROWS)
    check(b'1,"a\nb"\n' * (MAX_ROWS // 2 + 1))
    with pytest.raises(Unreadable, match="more than 250,000 rows"):
        check(b"1,a\n" * (MAX_ROWS + 1))
    with pytest.raises(Unreadable, match="more than 250,000 rows"):
        rows(b'1,6"\n' * (MAX_ROWS + 1))  # inch marks hide rows from the quick count


def test_the_column_limit_counts_only_columns_that_hold_something():
    assert cells("a" + "," * 16_383)[0][0] == "a"
    with pytest.raises(Unreadable, match="Row 2 has more than 500 columns"):
        rows("a,b\n" + "," * MAX_COLUMNS + "x")
    with pytest.raises(Unreadable, match="line of over a million"):
        rows("a," * 2**20)


@given(st.lists(st.lists(st.text("'=+-@\t\r\n\",;| añ", max_size=6), min_size=2, max_size=2), max_size=5))
def test_our_csv_comes_back_identical(table):
    table = [["id", "name", "note"], *(["7", *row] for row in table)]
    assert cells(write_csv(table)) == table


def test_streamed_csv_comes_in_pieces_with_one_mark():
    pieces = list(stream_csv(["é" * 99] for _ in range(2000)))
    assert len(pieces) > 3
    assert b"".join(pieces).decode() == "\ufeff" + ("é" * 99 + "\r\n") * 2000


@given(st.binary() | st.text("a1,;\t\"\r\n\0='é\x85 ").map(str.encode))
def test_any_bytes_give_clean_rows_or_a_refusal(content):
    try:
        found = rows(content)
    except Unreadable:
        return
    numbers = [number for number, _ in found]
    assert numbers == sorted(set(numbers))
    assert not {"\0", "\x1b", "\x85"} & set("".join(cell for _, row in found for cell in row))
