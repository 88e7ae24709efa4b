"""GB18030 is read, and another code page never passes for it without a word."""

import pytest

from binancekit_generator.problems import SpecError
from binancekit_generator.resources import installed_spec
from binancekit_generator.text import read_text


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("shift_jis", "注文を出す"),
        ("big5", "查詢價格"),
        ("big5", "下單"),
        ("cp1251", "цена товара"),
        ("cp1252", "Größe"),
        ("cp1250", "ŁÓDŹ"),
    ],
)
def test_another_code_page_is_refused_at_its_line(encoding, words, tmp_path):
    path = tmp_path / "a.yaml"
    path.write_bytes(f"format: 1\nsummary: {words} \n".encode(encoding))
    with pytest.raises(SpecError, match=r"a\.yaml:2: .*Save it as UTF-8"):
        read_text(path, 1000)


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("gb18030", "翻墙鸭"),
        ("gb18030", "葡萄"),
        ("gb18030", "熊猫"),
        ("euc_kr", "주문"),
        ("euc_kr", "가격을 조회합니다"),
        ("euc_kr", "새로운 주문을 보냅니다. 수량과 가격이 필요합니다."),
        ("euc_jp", "注文を出す"),
        ("euc_jp", "現在の価格を取得します。"),
        ("koi8_r", "цена"),
        ("koi8_r", "цена лота"),
        ("cp1251", "ЦЕНА"),
        ("cp1253", "ΤΙΜΗ"),
        ("cp874", "ราคา"),
        ("cp1256", "السعرة"),
        ("cp1252", "AÇÃO"),
    ],
)
def test_what_may_be_gb18030_loads_with_one_warning(encoding, words, tmp_path, caplog):
    path = tmp_path / "a.yaml"
    path.write_bytes(f"format: 1\r# {words} \r".encode(encoding))
    guess = words.encode(encoding).decode("gb18030")
    for _ in range(2):
        assert read_text(path, 1000) == f"format: 1\n# {guess} \n"
    [warning] = caplog.messages
    assert "a.yaml:2: " in warning and "GB18030 is assumed" in warning
    assert next(char for char in guess if not char.isascii()) in warning


def test_the_spec_reads_in_gb18030_by_the_file_and_by_the_line(tmp_path, caplog):
    files = [file.read_text("utf-8") for file in installed_spec().rglob("*.yaml")]
    lines = [line for text in files for line in text.splitlines() if not line.isascii()]
    path = tmp_path / "a.yaml"
    for text in [*files, *lines[::10], "# 现货的接口", "# 成交价格", "\ufeff# 魑魅"]:
        path.write_bytes(text.encode("gb18030"))
        assert read_text(path, 10**6) == text.lstrip("\ufeff")
    assert caplog.messages == []
