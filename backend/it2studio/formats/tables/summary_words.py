"""The words with which people label a row that sums up the others."""

import re
import unicodedata
from typing import Literal

Statistic = Literal["sum", "mean", "median", "deviation", "minimum", "maximum"]

_WORDS: dict[Statistic, str] = {
    "sum": """
        total totals totale totali totaal totalt totales totais totaux subtotal subtotale
        subtotaal eindtotaal sum sums suma summa summe somme somma soma som overall gesamt
        insgesamt gesamtsumme gesamtergebnis zwischensumme ergebnis razem ogółem łącznie celkem
        součet spolu celkom skupaj ukupno összesen összeg végösszeg yhteensä kokku kopā viso ialt
        samtals toplam cəmi jami gjithsej guztira cyfanswm jumlah jumla kabuuan tổng σ ∑ σύνολο
        άθροισμα итого итог всего сумма разом всього усього сума общо укупно вкупно барлығы
        нийт ընդամենը სულ ჯამი مجموع المجموع إجمالي الإجمالي جمع کل סהכ סך סכום कुल योग
        মোট மொத்தம் మొత్తం ድምር รวม 合計 合计 総計 总计 總計 小計 小计 総和 总和 總和 共计 汇总
        集計 計 합계 총계 소계 총합 계
    """,
    "mean": """
        mean means average averages avg ø ⌀ moyenne moy mittelwert mittel durchschnitt media
        promedio medie mitjana gemiddelde gemiddeld medel medelvärde genomsnitt gennemsnit
        gjennomsnitt snitt meðaltal keskiarvo keskmine vidējais vidurkis średnia średnio průměr
        priemer povprečje prosjek prosek átlag ortalama mesatarja rata rerata purata wastani bình
        μέσος среднее средняя средний середнє средно просек ממוצע متوسط المتوسط معدل میانگین اوسط
        औसत গড় சராசரி เฉลี่ย 平均 均值 평균
    """,
    "median": "median mediana médiane mediaan медиана 中央値 中位数 중앙값",
    "deviation": """
        sd std stdev stddev deviation standardabweichung stabw écart desviación desvio deviazione
        отклонение 標準偏差 标准差 표준편차
    """,
    "minimum": "min minimum mínimo мин минимум 最小 최소",
    "maximum": "max maximum máximo massimo макс максимум 最大 최대",
}
_UNSPACED = re.compile("[\u0e00-\u0e7f\u4e00-\u9fff\u1100-\u11ff]")  # Thai, Han and Hangul.


def _words_of(text: str) -> list[str]:
    """Without case, accents or punctuation: exports often lose the accents."""
    plain = unicodedata.normalize("NFKD", text).casefold()
    plain = re.sub("[\u0300-\u036f\"'\u05f4]", "", plain)
    return re.findall(r"[^\s\d!-/:-@\[-`{-~]+", plain)


_STATISTICS = {word: name for name, words in _WORDS.items() for word in _words_of(words)}
# In those scripts a word can stand inside a longer run, but one character says too little.
_INFIXES = [
    word
    for word in _STATISTICS
    if _UNSPACED.match(word) and len(unicodedata.normalize("NFC", word)) > 1
]


def statistic_named(label: str) -> Statistic | None:
    """What a label such as "Grand total" or "Mittelwert" says that its row is."""
    words = _words_of(label)
    if _UNSPACED.search(joined := " ".join(words)):
        words += [word for word in _INFIXES if word in joined]
    named = [_STATISTICS[word] for word in words if word in _STATISTICS]
    # "Total average" is an average.
    return max(named, key=lambda name: name != "sum", default=None)
