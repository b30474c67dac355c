"""The words of equipment lists in English, German and French, in lower case and without accents."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import Any

from .numbers import plain

_SHAPES = {
    "cuboid": "box cuboid cube rectangle rectangular rect block prism board quader wurfel kasten rechteck rechteckig "
    "pave boite boitier parallelepipede rectangulaire",
    "cylinder": "cylinder cylindrical cyl round circle circular disc disk tube rod can zylinder zylindrisch zyl rund "
    "cylindre cylindrique rond",
    "sphere": "sphere spherical ball kugel spherique",
}
# What else has a margin, a count, a length or a mass.
_OTHER_SUBJECTS = (
    "thermal heat hot cold schedule time timing lead delivery life lifetime cycle cycles duty energy battery capacity "
    "voltage torque momentum force load loads stress strength structural yield ultimate buckling mos frequency band "
    "bandwidth beam pulse wave wavelength spectral swath gain phase noise signal snr rf emc radiation dose tid "
    "shielding pressure pointing cpu processor processing ram software stability rate speed efficiency reliability "
    "risk profit sales financial money invoice tax labour effort readiness heritage priority criticality class grade "
    "revision rev version issue date year serial lot batch drawing page slot address channel channels port ports pin "
    "pins contact contacts connector connectors cable cables wire wires harness screw screws bolt bolts fastener "
    "fasteners insert inserts hole holes thread pitch pattern bore shaft wall skin pcb mli coating inner internal "
    "aperture focal lens pupil pixel pixels detector cell cells string strings heater heaters thermistors sensors "
    "thrusters axes modes deployed deployment extension stroke travel corner fillet bend packaging packed shipping "
    "crate spare spares stock order ordered purchase purchased moq received em eqm qm stm prototype rotor moving "
    "flywheel saving savings delta difference deviation error change target goal requirement remaining available ratio "
    "specific accuracy resolution confidence rank score zoom magnification potential thermisch thermischer thermique "
    "index weighting flights missions tare shipping packaged modal effective reifegrad zeitreserve "
    "kabel kabellange ersatz zellen kosten termin"
)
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
    "each": "each ea per pro je par unitaire single individual einzel one apiece",
    "total": "total totals tot totale totaux sum summe somme gesamt ges line extended ext subtotal combined aggregate",
    "quantity": "quantity quantities qty qtys qnty quant qte qt quantite count amount pcs pc piece pieces anzahl anz "
    "menge stuck stueck stk stuckzahl stueckzahl nombre nb nbr nbre nos qta qpa cantidad quantita quantidade "
    "aantal antal exemplaires ilosc количество 数量",
    # These hint at a quantity.
    "fitted": "off fitted installed flown flight fm pfm onboard used needed copies instances occurrences multiplicity "
    "multiplier redundancy redundant sets shipset shipsets many verbaut aboard fms models occurrence ant "
    "cant q usage times",
    "margin": "margin margins contingency contingencies cont mga growth dmm marge marges zuschlag aufschlag reserve "
    "margen margine margem",
    # These hint at a margin.
    "leeway": "maturity allowance uplift adder buffer markup overhead factor add extra sicherheit",
    "with": "with incl including includes include inclusive inc included inkl inklusive einschl mit avec plus after "
    "comprise incluse enthalten +",
    "without": "without excl excluding excludes exclude excluded exclusive ex exkl ohne sans hors before less minus",
    # A mass that is called so may have its margin in it.
    "grown": "predicted projected expected forecast final gross budget budgeted budgetary mature worst loaded brutto",
    "dry": "dry empty trocken leer seche vide",
    "wet": "wet full filled fuelled fueled launch liftoff nass start",
    "propellant": "propellant prop fuel treibstoff ergol ergols",
    "shape": "shape form forme geometry geometrie bauform",
    "type": "type typ kind",
    "subsystem": "subsystem subsystems subsys teilsystem untersystem",
    "category": "category kategorie categorie group gruppe groupe baugruppe discipline",
    "whole": "satellite spacecraft sc sat system vehicle platform bus satellit",
    "example": "eg example l1 l2 l3 l4 blank comma separated list yes true false",
    "place": "position location coordinate coordinates coord cg cog com centre center offset schwerpunkt cdg "
    "inertia moi placement station koordinaten emplacement",
    # With one of these, a column is about a mass without being one. A margin after it may be its own.
    "aside": "source status fraction share sigma tolerance uncertainty limit allocation allocated memory storage flow "
    "density cumulative price cost anteil quelle toleranz preis prix power leistung puissance link volume "
    "volumen data temperature temp db",
    "other": _OTHER_SUBJECTS,
    # These say how a size or a mass was come by, or of what.
    "qualifier": "measured weighed actual real calculated computed cad datasheet sheet catalogue catalog vendor "
    "supplier manufacturer quoted stated specified spec specification listed given assumed typical current best "
    "estimate approximate latest updated new baseline base raw bare net netto as built delivered from on by "
    "rounded tbc tbd preliminary reported declared rated average avg mean physical mechanical mech housing enclosure "
    "case casing chassis package assembly assembled mounted bounding static payload applied added assigned esa ecss "
    "aiaa nasa agency project level safety percentage if only for to along axis direction dir applicable optional "
    "otherwise unless where are be all values here below shown expressed ist soll gemessen gewogen geschatzt "
    "geschatzte geschatztes gemessene gemessenes berechnet estime estimee mesure mesuree nominale reelle tout "
    "own eigen at note notes si metric bol pdr cdr srr operating shipped properties sensor product individually "
    "sind sont alle toutes tous cylinders boxes " + " ".join(_SHAPES.values()),
    # These change nothing about what a column holds.
    "": "of the de du des d' en in and or et ou und oder allowed allowable permitted erlaubte zulassige autorises "
    "autorisees overall outer outside external aussen exterieur exterieure max maximum min minimum nominal approx "
    "ca est estimated stowed box body deg degrees grad required req reqd is value basic design",
}
CONCEPTS = {word: concept for concept, words in _CONCEPTS.items() for word in words.split()}
CONCEPTS = {f"{word}s": concept for word, concept in CONCEPTS.items() if concept in ("place", "aside")} | CONCEPTS

SHAPES = {word: shape for shape, words in _SHAPES.items() for word in words.split()}
YES = {"yes", "y", "true", "x", "1", "hot", "ja", "j", "wahr", "heiss", "oui", "o", "vrai", "chaud", "✓", "✔"}
NO = {"no", "n", "false", "0", "cold", "nein", "falsch", "kalt", "non", "faux", "froid"}
# These mean a quantity whatever stands beside them. "Pin count" and "Amount due" do not.
SURE_QUANTITIES = {"quantity", "quantities", "qty", "qnty", "qte", "quantite", "menge", "stuckzahl", "stueckzahl"}
# A mass that has one of these beside it is still the unit's, if the list has no other.
OF_THE_UNIT = {"battery", "detector", "pcb", "deployed", "delivery", "structural", "drawing"}
# With a unit of mass, these are enough: "Measured (kg)".
MASS_ADJECTIVES = {"measured", "weighed", "actual", "estimate", "calculated", "cad", "datasheet", "gemessen", "gewogen"}
# Of several powers, the one with the lowest rank is read. A plain one has 2.
POWER_RANKS = {
    **dict.fromkeys(("average", "avg", "mean", "orbit", "oap", "mittlere", "moyenne"), 1),
    **dict.fromkeys(("nominal", "nom", "typical", "typ", "operating", "operational", "on", "dc", "electrical"), 2),
    **dict.fromkeys(("max", "maximum", "peak"), 3),
    **dict.fromkeys(("min", "minimum"), 4),
}
ANY = {"any", "all", "*", "free", "alle", "beliebig", "tous", "toutes", "libre"}

_REWRITES: list[tuple[str, Any]] = [
    (r"\bw/o\b", " without "),
    (r"\b(?:c/w|w/|w\b\.?)(?= ?(?:marg|cont|grow|mga))|(?<=mass )(?:and|&)(?= marg| cont)", " with "),
    (
        r"\bno (?=marg|contin|growth)|\bnot (?:yet )?(?:incl\w*|added|applied)|\bnet of\b|\bnon (?:compr|incl)\w*",
        " without ",
    ),
    (r"\b(un)?margined\b", lambda match: " without margin " if match[1] else " with margin "),
    (r"\b(?:margins?|factor) of safety\b|\bsafety factor\b", " mos "),
    (r"\bline (?=no\b|number|#)", "item "),
    (r"\bкол-во\b", " qty "),
    (r"\bon[- ]board\b|\bship[- ]sets?\b|\bhow many\b", " fitted "),
    (r"\bs/c\b", " spacecraft "),
    (r"\bs/s\b|\bsub[- ]system\b|\bsous[- ]systeme\b", " subsystem "),
    (r"\bq['.]?ty\b", " qty "),
    (r"\breq'd\b", " required "),
    (r"\be\.g\b", " eg "),
    (r"\b(height|width|diameter|depth)s\b", r"\1"),
    (r"\blengths\b", "length"),
    (r"\bmev\b", " mass with margin "),
    (
        r"\b(gesamt|einzel|massen|gewichts|sicherheits|trocken|leer|nass|start|treibstoff|eigen|netto|brutto)(?=\w{4})",
        r"\1 ",
    ),
    (r"\bstue?ck(?=masse|gewicht)", "each "),
    (r"\bgewichts\b", "gewicht"),
    (r"\bsicherheits\b|\by/n\b|\byes/no\b|\bd'|\bl'", " "),
    (r"\d+ ?%", " margin "),
    (r"\bp/n\b", "pn"),
    (r"\b([lwhbdtpr])x([lwhbdtpr])(?:x([lwhbdtp]))?\b", lambda match: " x ".join(filter(None, match.groups()))),
    (r"(?<= dia )x(?=[lh]\b)|\b[lh](?=x dia )", r"\g<0> "),
    (r"\b([xyz])x?([xyz])x?([xyz])\b", r"\1 x \2 x \3"),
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
    text = (
        folded(text)
        .replace("_", " ")
        .replace("×", " x ")
        .replace("*", " x " if re.search(r"\w ?\* ?\w", text) else " ")
        .replace("’", "'")
    )
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return re.findall(r'\w+|[%#+"”^$€£¥]|′′', text)
