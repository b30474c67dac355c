import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from satlayout import InputError
from SatLayoutWorkbench.document.storage.quantities import read_number, read_numbers, write_numbers


@pytest.mark.parametrize(
    "text, unit, value",
    [
        ("1.3 g", "kg", 0.0013),
        ("1,5", "kg", 1.5),
        ("0,125kg", "kg", 0.125),
        ("2 lb", "kg", 0.90718474),
        ("2.7 g/cm³", "kg/m³", 2700),
        ("7.9e-06 kg/mm^3", "kg/m³", 7900),
        ("500 kg mm²", "kg m²", 5e-4),
        ("−2 in", "mm", -50.8),
        ("180°", "rad", 3.14159265),
        (" 5 % ", "%", 5),
    ],
)
def test_a_number_is_read_in_the_unit_that_was_typed(text, unit, value):
    assert read_number(text, unit) == approx(value)


@pytest.mark.parametrize(
    "text, values",
    [("1, 2, 3 cm", [10, 20, 30]), ("1 cm, 2, 3 m", [10, 2, 3000]), ("1,5; 2", [1.5, 2]), ("0,90,180", [0, 90, 180])],
)
def test_several_numbers(text, values):
    assert read_numbers(text, "mm") == approx(values)


@pytest.mark.parametrize("text", ["heavy", "1,500 g", "1 500", "2 mm", "3 kgs", "1.2.3", "nan", "2 * 3", "1 kg 500 g"])
def test_a_mass_that_could_be_misread_is_refused(text):
    with pytest.raises(InputError):
        read_number(text, "kg")


@pytest.mark.parametrize("text", ["22,5", "0, 22,5", "0 90", "0,, 90"])
def test_a_list_that_could_be_misread_is_refused(text):
    with pytest.raises(InputError):
        read_numbers(text, "°")


@given(st.lists(st.floats(-1e12, 1e12), min_size=1, max_size=9), st.sampled_from(["", "mm", "kg m²", "°"]))
def test_what_is_written_is_read_back_exactly(values, unit):
    assert read_numbers(write_numbers(values, unit), unit) == values
