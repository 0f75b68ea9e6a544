"""What the words of a heading suggest. They only propose: the numbers under them are tested too."""

import re
import unicodedata
from functools import lru_cache

_RATE = r"\b(k?j|bar|[mk]?pa|psi|k|m|mm|m3|cm3|kg|1|d ?[pqv])/ ?d?(deg|°|ca|θ)"
_ROLES = {
    "angle": r"\b(angle|angulo|angolo|ang|crank\w*|cad?|ca ?deg|cra|theta|phi|fi|alpha|\w*winkel|kw|deg\w*|grad|rad|"
    r"radians?|[ab]tdc|vilebrequin|угол|град\w*|θ|φ|α)\b|°(?! ?[cf]\b)",
    "not_angle": r"\b(crankcase|misalign\w*|mesalign\w*|temp\w*|per|load angle|direction|cam\w*|"
    r"nocken\w*|deg ?[cfk])\b|" + _RATE,
    "crank": r"crank|kurbel|vilebrequin|\b(cad?|kw)\b",
    "before_centre": r"\b(b ?tdc|before (tdc|top)|av(ant)?\.? ?(le )?pmh|v(or)?\.? ?z?ot)\b",
    "after_centre": r"\b(a ?tdc|after (tdc|top)|ap(res)?\.? ?(le )?pmh|n(ach)?\.? ?z?ot)\b",
    "time": r"\b(time|temps|zeit|s|ms|sec|sample|index|idx|no|nr|row|step)\b",
    "pressure": r"\b(p|pc|p ?[cz]yl\w*|\w*press\w*|presion|\w*druck|prs|icp|давлени\w)\b",
    "cylinder": r"[cz]yl|^pc\b|chamber|chambre|brennraum",
    # The cylinder's pressure itself, whatever test the rest of the heading names.
    "cylinder_pressure": r"^((in.?)?[cz]yl\w*\.? ?\d* ?(press|druck)|p ?[cz]yl|pression (du |dans le )?cyl)"
    r"(?!.*(\b(dp|std|sd|sigma|rate|rise)\b|/ ?(deg|°|ca)))",
    # A pressure, but somewhere else.
    "elsewhere": r"inj|einspritz|rail|fuel|carburant|kraftstoff|intake|inlet|admission|saug|einlass|boost|lade|suralim|"
    r"manifold|collecteur|exhaust|echapp|abgas|auslass|\boil\b|huile|\bol(druck)?\b|(\b|\d)ring|\bpist|crankcase|carter|"
    r"ambi|baro|\b(dp|line|map|im|em|std|sd|sigma|rate|rise|\w?mep)\b|" + _RATE,
    "motored": r"motor(ed|ing)|\bcompression\b|unfired|schlepp|entraine",
    "statistic": r"\b(mean|avg|average|moy\w*|mittel\w*|(?<!/)min|max\w*|peak|pmax|imep\w*|pmi)\b",
    "cycle": r"\b(cycles?|cyc|zykl\w*|arbeitsspiele?)\b",
    # What tells one operating point, or one cylinder, from another.
    "setting": r"load|charge|last\b|speed|vitesse|regime|drehzahl|rpm|tr/min|torque|couple|moment|power|puissance|"
    r"leistung|\bkw\b|\bhp\b|throttle|pedal|bmep|boost|lambda|egr|\bpoint\b|\bcase\b|\bmode\b|\b[cz]yl(inder|indre)?\b|%",
    "other_quantity": r"temp|volume|volumen|heat|hrr|lift|torque|couple|moment|speed|rpm|drehzahl|current|density|mass",
    "volume": r"volume",
    "volts": r"\b(mv|volts?|voltage|tension|spannung)\b|[\[(]v[\])]|\w v$",
    "gauge": r"\b((bar|psi|[mk]?pa) ?g|(?<!strain )ga[u]?ge|rel|relative|relatif|uberdruck|изб)\b|[\[(]g[\])]",
    "force": r"\b(loads?|forces?|charges?|efforts?|kraft|krafte|last|lasten|f ?[xyz])\b",
    "fx": r"\b(f|w|force|load|charge|effort|kraft|last)[ -]?x\b|^x\b",
    "fy": r"\b(f|w|force|load|charge|effort|kraft|last)[ -]?y\b|^y\b",
    "fz": r"\b(f|w|force|load|charge|effort|kraft|last)[ -]?z\b|^z\b",
    "resultant": r"result|magnitude|module|betrag|\b(f ?)?(res|tot|total|abs)\b",
    "journal": r"(journal|\bshaft|arbre|tourillon|maneton|zapfen|\bwelle).*(rpm|speed|omega|rad/s|tr/min|drehzahl|min)|"
    r"(vitesse|regime).*(arbre|tourillon|maneton)",
    "engine": r"engine|crank|moteur|motor|vilebrequin|kurbel",
    "speed": r"rpm|rmp|speed|vitesse|regime|drehzahl|omega|journal|rad/s",
    "misalignment": r"m[ie]s+al|schief",
    "unit": r"\b(units?|unites?|einheit(en)?|values|valeurs|werte)\b",
}


@lru_cache(maxsize=4096)
def plain(heading: str) -> str:
    """Give a heading in lower case, without accents, and with words set apart from each other and from digits."""
    text = "".join(c for c in unicodedata.normalize("NFKD", heading.replace("º", "°")) if not unicodedata.combining(c))
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z])(?=\d)|_", " ", text)
    return " ".join(text.lower().split())


@lru_cache(maxsize=8192)
def says(heading: str, *roles: str) -> bool:
    """Tell whether it suggests any of these."""
    return any(re.search(_ROLES[role], plain(heading)) for role in roles)
