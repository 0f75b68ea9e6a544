"""Build the workbooks in workbooks/: python -m tools.build_templates"""

from tools.templates import examples, fiche, selftest
from xlcalc import files
from xlcalc.hosts import templates
from xlcalc.text import LANGUAGES


def build(template: str, lang: str) -> bytes:
    return selftest.build(lang) if template == "selftest" else fiche.build(examples.EXAMPLES[template], lang)


def main() -> None:
    for lang in LANGUAGES:
        for template in templates.TEMPLATES:
            files.write(templates.source(template, lang), build(template, lang))


if __name__ == "__main__":
    main()
