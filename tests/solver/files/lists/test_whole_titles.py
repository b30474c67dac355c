"""A role needs the whole title understood, and a unit and values that fit it."""

import pytest

from tests.support.lists import asked, parts, problems, read

SIZES = "Name;Length (mm);Width (mm);Height (mm)"
BATTERY = {"Battery": (200, 120, 80, 3)}


def beside(titles, cells, **answers):
    return read(f"{SIZES};{titles}", f"Battery;200;120;80;{cells}", **answers)


def masses(reading):
    return [part[-1] for part in parts(reading).values()]


OTHER_COLUMNS = """
Thermal margin (K)=15|Thermal margin=15|Margin (K)=15|Margin (°C)=15|Margin [dB]=3|Margin=15 K|Schedule margin (days)=9
Margin (weeks)=9|Margin of safety=0.4|Stress margin (%)=20|Torque margin (%)=50|Cost contingency (%)=20|Margin (€)=20
Reserve (Ah)=4|Energy reserve (%)=20|Growth potential=3|Maturity (TRL)=9|Maturity=7|Design maturity=PDR|TRL=6
Maturity level=4|Amount ($)=12|Amount (EUR)=12|Amount [k€]=12|Amount=$12|Amount due=12|Amount (l)=2|Spare qty=2
Qty in stock=5|Min. order quantity=10|Qty (EM)=2|Pin count=9|No. of bolts=4|Number of cells=8|Quantity (m)=2
T (°C)=25|P (W)=4|R (Ω)=50|H (Nms)=4|B (T)=2|L (dB)=3|Width (MHz)=20|Beam width (deg)=20|Width (deg)=20|R=500
Length (cable)=900|Height (deployed)=900|Diameter (aperture) [mm]=300|Wall thickness (mm)=2|Focal length (mm)=500
Size (mm³)=1920000|Size (MB)=64|Thermal mass (J/K)=900|Rotor mass (kg)=1|Mass limit (kg)=4|Mass saving (kg)=1
Hot (°C)=60|Hot=60|Hot case=60|Layers (PCB)=6|Gap (eV)=1.4|Duty 50%=5|Rev=3|Priority=2|Redundancy=cold
Notes=4x M3 screws|Notes=Cable lengths in m|Notes=Built in Bremen|Notes=Fits in 2 m|Zoom=4x|Basis=M|Serial no.=12
Rated (g)=20|Payload (kg)=2|Weight (N)=29|Safety factor=1.5|Growth=High|Line no.=3|Notes=Height increased by 10 mm
Power (W)=TBD|Power=5V|Peak power (W)=2-5|Field of view (deg)=20|Connector=DB9|Access=restricted|Pointing=0.1 deg
"""


@pytest.mark.parametrize("column", OTHER_COLUMNS.strip().replace("\n", "|").split("|"))
@pytest.mark.parametrize("mass", ["Mass (kg)", "Unit mass (kg)"])
def test_a_column_about_something_else_changes_nothing_and_raises_no_question(mass, column):
    title, cell = column.split("=")
    reading = beside(f"{mass};{title}", f"3;{cell}")
    assert parts(reading) == BATTERY
    assert reading.rows[0].rules.keys() <= {"power"}


@pytest.mark.parametrize(
    "title",
    [
        *("Measured mass (kg)", "Flight mass [kg]", "Mass (kg) (from datasheet)", "Mass (CBE) (kg)", "Mass¹ (kg)"),
        *("Mass (kg) [1]", "Mass incl. harness (kg)", "Weight w/o cables, kg", "Mass m (kg)", "Dry mass (kg)"),
        *("Mass [kg] (measured at delivery)", "Mass Rev B (kg)", "Mass (kg) ±5%", "Eigengewicht (kg)", "PCB mass (kg)"),
        *("Nom. mass (kg)", "Predicted mass (kg)", "Weight W (kg)", "Launch mass (kg)", "Mass allowance (kg)"),
    ],
)
def test_titles_of_the_mass(title):
    assert parts(beside(title, "3")) == BATTERY


@pytest.mark.parametrize(
    "title",
    [
        *("Mass plus margin (kg)", "Mass + contingency (kg)", "Mass and margin (kg)", "Margined mass (kg)"),
        *("Mass after margin (kg)", "Mass (margin included) (kg)", "Mass w. margin (kg)", "Mass +10% (kg)"),
        "Mass with margin, without harness (kg)",
    ],
)
def test_a_mass_with_its_margin_gets_no_second_one(title):
    assert masses(beside(f"{title};Margin (%)", "3.3;10")) == [3.3]
    assert asked(beside(f"Mass (kg);{title}", "3;3.3")) == ["column mass"]


@pytest.mark.parametrize(
    "title", ["Mass (no margin) (kg)", "Mass net of margin (kg)", "Mass, margin not included (kg)", "Basic mass (kg)"]
)
def test_a_mass_without_its_margin_gets_it(title):
    assert masses(beside(f"{title};Maturity margin (%);Predicted mass (kg)", "3;10;3.3")) == [3.3]


@pytest.mark.parametrize("title", ["Predicted mass (kg)", "Maximum mass (kg)", "Final mass (kg)", "Total mass (kg)"])
def test_a_mass_that_may_have_its_margin_is_asked_about(title):
    assert asked(beside(f"Growth (%);{title}", "10;3")) == ["column E"]
    assert masses(beside(f"Growth (%);{title}", "10;3", roles={4: "margin"})) == [3.3]
    assert masses(beside(f"Growth (%);{title}", "10;3", roles={4: "ignore"})) == [3]


@pytest.mark.parametrize(
    "column",
    [
        *("Zorp margin (%)=10", "Maturity (%)=10", "Uplift (%)=10", "Allowance (%)=10", "Mass, margin applied (kg)=2"),
        *(
            "On board=2",
            "Required=2",
            "×=2",
            "Items=2",
            "Extra (%)=10",
            "Allowance (kg)=1",
            "Mass margin allocation (%)=9",
        ),
        *("Flight units=2", "FM=2", "Installed=2", "Per satellite=2", "Zorp qty=2", "Amount=150", "Propellant (kg)=2"),
    ],
)
def test_what_could_change_a_figure_and_is_not_understood_is_asked_about(column):
    title, cell = column.split("=")
    assert asked(beside(f"Unit mass (kg);{title}", f"3;{cell}")) == ["column F"]
    assert parts(beside(f"Unit mass (kg);{title}", f"3;{cell}", roles={5: "ignore"})) == BATTERY


@pytest.mark.parametrize("title", ["Mass per pair (kg)", "Mass of 4 (kg)", "Zorp mass (kg)", "Harness mass (kg)"])
def test_a_mass_that_is_not_wholly_understood_is_asked_about(title):
    assert asked(beside(title, "3")) == ["column E"]


@pytest.mark.parametrize(
    "title", ["No. off", "# off", "Number required", "No. fitted", "Q'ty", "Nos.", "Flight qty", "Amount", "Cantidad"]
)
def test_titles_of_the_quantity(title):
    assert masses(beside(f"{title};Mass each (kg);Spare qty", "2;3;1")) == [3, 3]


@pytest.mark.parametrize("title", ["Mass per satellite (kg)", "Mass, all units (kg)", "Mass x qty (kg)"])
def test_titles_of_the_lines_mass(title):
    assert masses(beside(f"Qty;{title}", "2;3")) == [1.5, 1.5]


def test_small_whole_numbers_before_the_mass_of_each_are_asked_about():
    assert asked(beside("Darab;Mass each (kg)", "2;3")) == ["column E"]


def test_a_margin_as_large_as_the_mass_is_refused():
    assert "as much as the mass itself" in problems(beside("Mass (kg);Mass margin (kg)", "3;3.3"))[2]


@pytest.mark.parametrize(
    "titles",
    [
        "Length a (mm);Width b (mm);Height c (mm)",
        "Length (L) [mm];Width (W) [mm];Height (H) [mm]",
        "Length, X (mm);Width, Y (mm);Height, Z (mm)",
        "Measured length (mm);Measured width (mm);Mounted height (mm)",
    ],
)
def test_titles_of_the_sizes(titles):
    assert parts(read(f"Name;{titles};Mass (kg)", "Battery;200;120;80;3")) == BATTERY


@pytest.mark.parametrize("lines", [("Locations", "A;3;15;40;31"), ("", "A;3;-15;40;31"), ("", "A;3;0;40;31")])
def test_x_y_and_z_may_be_places(lines):
    text = lines[0], "Name;Mass (kg);X (mm);Y (mm);Z (mm)", lines[1]
    assert asked(read(*text)) == ["xyz"]
    assert read(*text, xyz="places").missing_columns == ["size"]


def test_a_group_of_other_sizes_is_passed_over():
    lines = ";Stowed (mm);;;Deployed (mm);;;", "Name;L;W;H;L;W;H;Mass (kg)", "Battery;200;120;80;900;120;9;3"
    assert parts(read(*lines)) == BATTERY
