import pytest

from tests.support.lists import HEADER, asked, parts, problems, read

RADIO = {"Radio": (96, 90, 15, 0.3)}


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}\nRadio;96;90;15;0.3",
        "MASS [G],HEIGHT [CM],WIDTH [M],LENGTH [MM],EQUIPMENT\n300,1.5,0.09,96,Radio",
        "name,length_mm,width_mm,height_mm,mass_kg\nRadio,96,90,15,0.3",
        "unitName,lengthMm,widthMm,heightMm,massKg\nRadio,96,90,15,0.3",
        "Item,Description,L/mm,W/mm,H/mm,m/kg\n1,Radio,96,90,15,0.3",
        "Unit,Len. (mm),Wid. (mm),Ht. (mm),Wt. (g)\nRadio,96,90,15,300",
        "Pos.;Bezeichnung;Länge in mm;Breite in mm;Höhe in mm;Gewicht in kg\n1;Radio;96;90;15;0,3",
        "Gerät;B [mm];H [mm];T [mm];Masse [g]\nRadio;90;15;96;300",
        "Bauteil;Maße (LxBxH) [mm];Masse [kg]\nRadio;96x90x15;0,3",
        "Benennung;Außenmaße L x B x H in mm;Gewicht/Stk. in g\nRadio;96 x 90 x 15;300",
        "BAUTEIL;MASSE [MM];MASSE [KG]\nRadio;96x90x15;0,3",
        "Désignation;Longueur (mm);Largeur (mm);Épaisseur (mm);Poids (g)\nRadio;96;90;15;300",
        "Équipement;L (mm);l (mm);h (mm);Masse unitaire en kg\nRadio;96;90;15;0,3",
        "Nom de l'équipement;Dimensions L x l x h (mm);Masse (kg)\nRadio;96 x 90 x 15;0,3",
        "Part name,W (mm),D (mm),H (mm),Weight (kg)\nRadio,90,96,15,0.3",
        "Name,Size H x W x D (mm),Mass (kg)\nRadio,15 x 90 x 96,0.3",
        "Name,Size X (mm),Size Y (mm),Size Z (mm),Mass (kg),CG X (mm)\nRadio,96,90,15,0.3,4",
        "Name,X (mm),Y (mm),Z (mm),L (mm),W (mm),H (mm),Mass (kg)\nRadio,1,2,3,96,90,15,0.3",
        "Name,Footprint (mm),Height (mm),Mass (kg)\nRadio,96 x 90,15,0.3",
        "Name,Length,Width,Height,Mass\n,mm,mm,cm,g\nRadio,96,90,1.5,300",
        "Name,Length,Width,Height,Mass\n[-],[mm],[mm],[mm],[kg]\nRadio,96,90,15,0.3",
        "Name,Length,Width,Height,Mass\nRadio,96 mm,9cm,0.015 m,300 g",
        "Name,Length (mm),Width,Height,Mass (kg)\nRadio,96,90,15,300 g",
        "Name,Length,Width,Height,Unit,Mass,Mass unit\nRadio,9.6,9,1.5,cm,300,g",
        "Name,Dimensions (mm),,,Mass (kg)\n,L,W,H,\nRadio,96,90,15,0.3",
        ",Dimensions (mm),,,Mass (g),,Position (m),,\nName,X,Y,Z,Each,Total,X,Y,Z\nRadio,96,90,15,300,300,1,2,3",
        "Name,Dimensions,,,Mass\n,L,W,H,\n,mm,mm,mm,kg\nRadio,96,90,15,0.3",
        "Mass budget\nAll dimensions in mm. Masses in g.\n\nName,L,W,H,Mass\nRadio,96,90,15,300",
        "Project:,Demo\nTotal mass:,0.3\n\n" + HEADER.replace(";", ",") + "\nRadio,96,90,15,0.3",
        ",Length (mm),Width (mm),Height (mm),Mass (kg)\nRadio,96,90,15,0.3",
        f"{HEADER};Mass (lb);Cable length (m);Wavelength (nm);Mass source\nRadio;96;90;15;0.3;0.66;2;500;CAD",
        f"Part number;{HEADER};Power (W);Type\nR-1;Radio;96;90;15;0.3;4;Comms",
        "| Name | Size (mm) | Mass (kg) |\n|---|---|---|\n| Radio | 96 x 90 x 15 | 0.3 |",
    ],
)
def test_usual_headers_are_understood(text):
    assert parts(read(text)) == RADIO


def test_inches_and_pounds():
    reading = read('Name,Length (in),Width in inches,Height ("),Weight (lbs)', "Radio,2,1 1/2,0.5,2")
    assert parts(reading) == {"Radio": (50.8, 38.1, 12.7, 0.90718474)}


def test_missing_units_are_asked_for_and_never_override_stated_ones():
    lines = "Name,Length,Width,Height,Mass", "Radio,9.6,9,15 mm,300"
    assert asked(read(*lines)) == ["length-unit", "mass-unit"]
    assert parts(read(*lines, length_unit="cm", mass_unit="g")) == RADIO


@pytest.mark.parametrize("title", ["Mass (10^-3 kg)", "Mass (kg/m2)", "Mass (kg/m²)", "Mass (t)", "Weight (N)"])
def test_a_strange_unit_is_not_taken_for_a_usual_one(title):
    assert asked(read(f"Name,Size (mm),{title}", "Radio,96x90x15,3")) == ["mass-unit"]


def test_places_are_not_sizes():
    reading = read(",,Position (mm),,", "Name,Mass (kg),X,Y,Z", "Radio,0.3,10,20,30")
    assert reading.missing_columns == ["size"]


@pytest.mark.parametrize("titles", ["Estimated mass (kg),Measured (kg)", "Mass (kg),Mass with margin (kg)"])
def test_two_columns_of_masses_are_asked_about(titles):
    lines = f"Name,Size (mm),{titles}", "Tank,Ø80x40,1,3"
    assert read(*lines).open_questions[0].how_to_answer == "--column mass=C or --column mass=D"
    assert parts(read(*lines, roles={3: "mass"})) == {"Tank": (40, 40, 3)}


def test_a_column_of_numbers_may_count_rows_or_units():
    header = "No.,Name,Size (mm),Unit mass (kg)"
    assert list(parts(read(header, "1,A,9x9x9,1", "2,B,9x9x9,1"))) == ["A", "B"]
    assert asked(read(header, "2,A,9x9x9,1", "1,B,9x9x9,1")) == ["column A"]
    assert list(parts(read(header, "2,A,9x9x9,1", "1,B,9x9x9,1", roles={0: "quantity"}))) == ["A 1", "A 2", "B"]


def test_a_list_with_no_header_is_read_by_its_assigned_columns():
    roles = dict(enumerate(["name", "length", "width", "height", "mass"]))
    assert parts(read("Radio,96,90,15,300", roles=roles, length_unit="mm", mass_unit="g")) == RADIO


@pytest.mark.parametrize("second", ["Name;Length (cm);Width (cm);Height (cm);Mass (g)", ";cm;cm;cm;g"])
def test_a_second_table_is_not_read_with_the_units_of_the_first(second):
    reading = read(HEADER, "Radio;96;90;15;0.3", "", second, "Wheel;9;9;4;300")
    assert problems(reading) == {5: "Row 4 starts a table with other columns or units. Read it by itself."}


@pytest.mark.parametrize(
    "title", ["Qty per satellite", "Quantity (FM)", "No. of items", "# of units", "Nombre d'unités"]
)
def test_a_quantity_is_found_whatever_stands_beside_it(title):
    assert list(parts(read(f"Name;Size (mm);Unit mass (g);{title};Pin count", "A;9x9x9;1;2;40"))) == ["A 1", "A 2"]


@pytest.mark.parametrize("title", ["Power margin (%)", "Link margin (dB)", "Margin (W)", "Margin (mm)"])
def test_another_margin_is_not_added_to_the_mass(title):
    assert parts(read(f"{HEADER};{title}", "Radio;96;90;15;0.3;20")) == RADIO


def test_a_margin_beside_the_power_is_asked_about():
    assert asked(read(f"{HEADER};Power (W);Margin (%)", "Radio;96;90;15;0.3;4;20")) == ["column G"]
    assert parts(read(";;;;Mass;Power;", f"{HEADER};Peak;Margin (%)", "Radio;96;90;15;0.3;4;20")) == RADIO


@pytest.mark.parametrize("header", ["Name;L (mm);W (mm);H (U);Mass (g)", "Name;L;W;H;Mass\n;mm;mm;U;g"])
def test_a_strange_unit_is_not_replaced_by_its_neighbours(header):
    assert asked(read(header, "Radio;96;90;1;300")) == ["length-unit"]


def test_a_caption_is_no_group_of_columns():
    assert parts(read(";Mass budget", f"{HEADER};Voltage", "Radio;96;90;15;0.3;12")) == RADIO


def test_item_numbers_serve_as_names_where_there_are_no_others():
    assert list(parts(read("No.;Size (mm);Mass (g)", "1;9x9x9;1", "2;9x9x9;1"))) == ["1", "2"]
