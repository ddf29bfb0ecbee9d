from pytest import approx

from costing.analysis.variables import main_inputs
from tests.builders import cli, write_project
from tests.what_if import model_of, pin_shop, shop


def effects(folder, *options):
    return {each["name"]: each for each in cli("sensitivity", folder, "--json", *options).json["effects"]}


def ends(effect, figure="payback_months"):
    return [effect[end]["figures"].get(figure) for end in ("at_low", "at_high")]


def test_values_are_ranked_by_their_closed_form_effect(tmp_path):
    found = effects(shop(tmp_path, "n: {value: 10, low: 4, high: 12}", sales="n"))
    assert list(found) == ["n", "business.price", "price_factors.Body", "business.investments.tools"]
    assert [ends(each) for each in found.values()] == [
        approx([30, 10]),
        approx([600 / 35, 600 / 65]),
        approx([10, 15]),
        approx([10.8, 13.2]),
    ]


def test_a_value_that_is_worked_out_keeps_following_while_others_vary(tmp_path):
    found = effects(shop(tmp_path, price="1.5 * unit_cost"), "--figure", "npv")
    assert ends(found["price_factors.Body"], "npv") == approx([600 * 45 - 6000, 600 * 55 - 6000])
    assert ends(found["business.price"], "npv") == approx([600 * 35 - 6000, 600 * 65 - 6000])


def test_never_paying_back_ranks_first(tmp_path):
    shop(tmp_path, "n: {value: 10, low: 1, high: 10}", sales="n")
    assert ends(next(iter(effects(tmp_path).values()))) == [None, approx(12)]
    assert "never" in cli("sensitivity", tmp_path).out


def test_an_invalid_variation_is_reported_and_the_rest_still_ranked(tmp_path):
    shop(tmp_path, "span: 45, last: {value: 60, low: 30}", business="production: 10, horizon: span + last")
    found = effects(tmp_path, "--figure", "npv")
    assert "units are sold but only" in found["business.sales"]["at_high"]["errors"][0]
    assert "not a whole number" in found["span"]["at_low"]["errors"][0]
    assert ends(found["last"], "npv") == approx([75 * 500 - 6000, 105 * 500 - 6000])
    assert ends(found["volume"]) == approx([12 / 0.9, 12 / 1.1])
    assert "With sales at 11, the project is not valid" in cli("sensitivity", tmp_path).words


def test_a_catalogue_price_takes_its_range_and_a_failing_design_is_told(tmp_path):
    found = effects(pin_shop(tmp_path))
    assert ends(found["price_factors.P2"], "unit_cost") == approx([127, 136])
    assert "price_factors.P3" not in found
    assert "With load at 35 kN, step pin fails a check." in cli("sensitivity", tmp_path).words


def test_a_bom_line_is_not_taken_for_a_catalogue_part_of_a_like_name(tmp_path):
    write_project(
        tmp_path, bom="Part,Qty,Unit price\nEnd-cap,1,100\nEnd cap,1,", parts="Part,Price\nEnd cap,10"
    )
    assert ends(effects(tmp_path)["price_factors.End-cap"], "unit_cost") == approx([100, 120])


def test_a_long_bom_has_only_its_dearest_prices_varied(tmp_path):
    write_project(tmp_path, bom="Part,Qty,Unit price\n" + "".join(f"P{n},1,{n}\n" for n in range(1, 111)))
    words = cli("sensitivity", tmp_path).words
    assert "What moves it most: price of P110." in words
    assert "Only the 100 dearest prices were varied. The other 10 come to 55.00 EUR" in words


def test_a_sweep_finds_each_step_even_between_its_values(tmp_path):
    found = cli("sensitivity", pin_shop(tmp_path), "--vary", "load=4:34 kN:2", "--json").json
    assert [point["figures"]["unit_cost"] for point in found["points"]] == [110, 170]
    assert [(step["to"], step["changes"], step["failed_steps"]) for step in found["steps"]] == [
        (approx(10, abs=0.01), {"pin": "P2"}, []),
        (approx(20, abs=0.01), {"pin": "P3"}, []),
        (approx(30, abs=0.01), {}, ["pin"]),
    ]


def test_a_sweep_over_two_values_is_a_grid(tmp_path):
    options = ("sensitivity", pin_shop(tmp_path), "--vary", "load=5 kN:15 kN:2", "--vary", "price=160:210:2")
    points = cli(*options, "--json").json["points"]
    assert [point["values"] for point in points] == [[5, 160], [5, 210], [15, 160], [15, 210]]
    assert [point["figures"]["payback_months"] for point in points] == approx([12, 6, 20, 7.5])
    assert "15 kN 20.00 (2) 7.50 (2) (1) pin: P1 (2) pin: P2" in cli(*options).words


def test_a_sweep_marks_invalid_values_and_refuses_bad_spans(tmp_path):
    shop(tmp_path, business="production: 10")
    assert (
        "Invalid at 12: by the end of period 1"
        in cli("sensitivity", tmp_path, "--vary", "sales=8:12:3").words
    )
    for spans in (["price=1"], ["price=1:1"], ["price=1:2:1"], ["price"] * 2, ["unit_cost", "price"]):
        assert (
            cli("sensitivity", tmp_path, *(word for span in spans for word in ("--vary", span))).status == 2
        )


def test_the_main_inputs_have_ranges_and_units(tmp_path):
    found = [(each.name, each.unit, each.ends) for each in main_inputs(model_of(pin_shop(tmp_path)))]
    assert found == [
        ("load", "kN", (5000, 35_000)),
        ("business.price", "", (162, 198)),
        ("business.investments.tools", "", (5400, 6600)),
        ("business.sales", "", (9, 11)),
    ]
