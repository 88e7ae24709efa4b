"""GB18030 is read, and other code pages that would pass for it are refused."""

import pytest

from binancekit_generator.problems import SpecError
from binancekit_generator.resources import installed_spec
from binancekit_generator.text import read_text


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("euc_kr", "주문"),
        ("euc_kr", "가격을 조회합니다"),
        ("euc_kr", "새로운 주문을 보냅니다. 수량과 가격이 필요합니다."),
        ("euc_jp", "注文を出す"),
        ("euc_jp", "現在の価格を取得します。"),
        ("shift_jis", "注文を出す"),
        ("big5", "查詢價格"),
        ("big5", "下單"),
        ("koi8_r", "цена"),
        ("koi8_r", "цена лота"),
        ("cp1251", "ЦЕНА"),
        ("cp1251", "цена товара"),
        ("cp1253", "ΤΙΜΗ"),
        ("cp874", "ราคา"),
        ("cp1256", "السعرة"),
        ("cp1252", "AÇÃO"),
        ("cp1252", "Größe"),
        ("cp1250", "ŁÓDŹ"),
    ],
)
def test_another_code_page_is_refused_at_its_line(encoding, words, tmp_path):
    path = tmp_path / "a.yaml"
    path.write_bytes(f"format: 1\nsummary: {words} \n".encode(encoding))
    with pytest.raises(SpecError, match=r"a\.yaml:2: .*Save it as UTF-8"):
        read_text(path, 1000)


def test_the_spec_reads_in_gb18030_by_the_file_and_by_the_line(tmp_path):
    files = [file.read_text("utf-8") for file in installed_spec().rglob("*.yaml")]
    lines = [line for text in files for line in text.splitlines() if not line.isascii()]
    path = tmp_path / "a.yaml"
    for text in [*files, *lines[::10], "# 现货的接口", "# 成交价格", "\ufeff# 魑魅"]:
        path.write_bytes(text.encode("gb18030"))
        assert read_text(path, 10**6) == text.lstrip("\ufeff")
