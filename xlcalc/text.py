"""Words in English and French. Each is written with both, so neither can be missing."""

from typing import NamedTuple

LANGUAGES = ("en", "fr")


def number(value: float, lang: str = "en", digits: int = 4) -> str:
    """`digits` significant figures, but every figure before the point, and an exponent only for the extremes."""
    if 10**digits <= abs(value) + 0.5 and abs(value) <= 1e10:
        text = f"{value:.0f}"
    else:
        text = f"{value + 0.0:.{digits}g}"
    return text.replace(".", ",") if lang == "fr" else text


class Text(NamedTuple):
    en: str
    fr: str

    def to(self, lang: str) -> str:
        return self.fr if lang == "fr" else self.en

    def fill(self, **values: object) -> "Text":
        """With its {fields} replaced. Numbers and other texts follow the language."""

        def spell(value: object, lang: str) -> object:
            return (
                value.to(lang)
                if isinstance(value, Text)
                else number(value, lang)
                if isinstance(value, float)
                else value
            )

        return Text(*(self.to(lang).format(**{k: spell(v, lang) for k, v in values.items()}) for lang in LANGUAGES))


def both(word: str) -> Text:
    """A name or a symbol, which no language changes."""
    return Text(word, word)
