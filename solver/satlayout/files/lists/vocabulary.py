"""The words of equipment lists in English, German and French, in lower case and without accents."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from .numbers import plain

_CONCEPTS = {
    "name": "name names nom label bezeichnung benennung designation libelle intitule denomination geratename "
    "geraetename bauteilname komponentenname teilename artikelbezeichnung",
    "thing": "component components comp equipment equip eqpt device hardware instrument komponente komponenten gerat "
    "geraet gerate bauteil teil composant composants equipement equipements materiel appareil element part parts "
    "object objekt objet module",
    "item": "item items article artikel",
    "description": "description desc descr beschreibung title",
    "code": "id ref reference tag code acronym pn kurzel",
    "number": "no nr num number # n numero pos",
    "unit": "unit units uom einheit unite unites",
    "length": "length len lg lng lgth long laenge lange longueur l",
    "width": "width wid wd wdth breadth breite br largeur larg w b",
    "height": "height ht hgt hght hoehe hohe bauhohe hauteur haut h",
    "depth": "depth dp tiefe profondeur prof thickness thick thk dicke starke epaisseur ep t p",
    "diameter": "diameter dia diam od durchmesser durchm dm aussendurchmesser diametre",
    "d": "d",
    "radius": "radius rayon r",
    "size": "size sizes dimension dimensions dim dims dimensionen envelope abmessung abmessungen abm abmasse grosse "
    "groesse taille encombrement cotes gabarit footprint grundflache",
    "x": "x dx lx",
    "y": "y dy ly",
    "z": "z dz lz",
    "mass": "mass masses weight weights wt wgt masse massen gewicht gew poids pds cbe",
    "each": "each ea per pro je par unitaire unit. single individual einzel",
    "total": "total totals tot totale totaux sum summe somme gesamt ges line extended ext subtotal",
    "quantity": "quantity quantities qty qnty quant qte qt quantite count amount pcs pc piece pieces anzahl anz menge "
    "stuck stueck stk stuckzahl stueckzahl nombre nb nbr nbre",
    "margin": "margin margins contingency cont mga growth maturity dmm marge marges zuschlag aufschlag reserve",
    "with": "with incl including inc included inkl inklusive mit avec +",
    "without": "without excl excluding exkl ohne sans hors before",
    "shape": "shape form forme geometry geometrie bauform",
    "type": "type typ kind",
    "layers": "layer layers ebene ebenen lage lagen couche couches niveau niveaux",
    "angles": "angles winkel orientations rotations",
    "clearance": "clearance gap spacing abstand mindestabstand freiraum degagement jeu espacement",
    "thermal": "thermal heat thermisch thermischer thermique",
    "hot": "hot heiss chaud",
    "place": "position location coordinate coordinates coord cg cog com centre center offset schwerpunkt cdg "
    "inertia moi",
    # With one of these, a column is about a mass without being one.
    "aside": "source status fraction share sigma tolerance uncertainty limit allocation allocated memory storage flow "
    "density cumulative price cost anteil quelle toleranz preis prix power leistung puissance link volume "
    "volumen data temperature temp db",
    # These change nothing about what a column holds.
    "": "of the de du des d' en in and or et ou und oder allowed allowable permitted erlaubte zulassige autorises "
    "autorisees overall outer outside external ext. aussen exterieur exterieure max maximum min minimum nominal approx "
    "ca est estimated stowed box body deg degrees grad required req is value allowance basic design yes y/n",
}
CONCEPTS = {word: concept for concept, words in _CONCEPTS.items() for word in words.split()}

_SHAPES = {
    "cuboid": "box cuboid cube rectangle rectangular rect block prism board quader wurfel kasten rechteck rechteckig "
    "pave boite boitier parallelepipede rectangulaire",
    "cylinder": "cylinder cylindrical cyl round circle circular disc disk tube rod can zylinder zylindrisch zyl rund "
    "cylindre cylindrique rond",
    "sphere": "sphere spherical ball kugel spherique",
}
SHAPES = {word: shape for shape, words in _SHAPES.items() for word in words.split()}
YES = {"yes", "y", "true", "x", "1", "hot", "ja", "j", "wahr", "heiss", "oui", "o", "vrai", "chaud", "✓", "✔"}
NO = {"no", "n", "false", "0", "cold", "nein", "falsch", "kalt", "non", "faux", "froid"}
# These mean a quantity whatever stands beside them. "Pin count" and "Amount due" do not.
SURE_QUANTITIES = {"quantity", "quantities", "qty", "qte", "quantite", "menge", "stuckzahl", "stueckzahl"}
ANY = {"any", "all", "*", "free", "alle", "beliebig", "tous", "toutes", "libre"}

_REWRITES = [
    (r"\bw/o\b", " without "),
    (r"\bw/(?= ?(?:marg|cont))", " with "),
    (r"\bmev\b", " mass with margin "),
    (r"\b(gesamt|einzel|massen|gewichts|sicherheits)(?=\w{4})", r"\1 "),
    (r"\bstue?ck(?=masse|gewicht)", "each "),
    (r"\bgewichts\b", "gewicht"),
    (r"\bsicherheits\b|\by/n\b|\byes/no\b|\bd'|\bl'", " "),
    (r"\d+ ?%", " margin "),
    (r"\bp/n\b", "pn"),
    (r"\b([lwhbdtp])x([lwhbdtp])(?:x([lwhbdtp]))?\b", r"\1 x \2 x \3"),
    (r"\b([lwhbdtp])([lwhbdtp])([lwhbdtp])\b(?<!ltd)", r"\1 x \2 x \3"),
]


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """In lower case, without accents."""
    letters = unicodedata.normalize("NFKD", plain(text).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def keyword(text: str) -> str:
    return folded(text).strip(" .")


def words_of(text: str) -> list[str]:
    text = re.sub(r"(?i)\b\w*maße?\b|\baussenmasse\b", "size", text)  # before ß becomes the ss of "Masse"
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", re.sub("[Øø⌀∅Φφ]", " dia ", text))
    text = folded(text).replace("_", " ").replace("×", " x ").replace("’", "'")
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return re.findall(r'\w+|[%#+"”^]|′′', text)
