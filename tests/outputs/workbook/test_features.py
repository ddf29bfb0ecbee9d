"""Small projects that between them use every rule of the engine, and edits that a workbook cannot follow."""

import openpyxl
import pytest

from tests.builders import new_project, write_project
from tests.exports import Case, cell_of, edited, export, swapped, work_out
from tests.libreoffice import needs_libreoffice

pytestmark = needs_libreoffice

SELLING = """
    inputs: {volume: 10}
    business:
      period: quarter
      horizon: 6 years
      price: 180
      sales: {2: volume, 9: 60 / year}
      discount_rate: 9%
      investments: {Launch: {amount: 2000, from: 0, until: 2}}
"""
TAXED = """
    inputs: {volume: 10}
    business:
      period: quarter
      horizon: 6 years
      markup: 150%
      production: {1: 2 * volume, 9: 0.6 * volume}
      sales: {3: volume}
      investments:
        Launch: {amount: 2500, from: 0, until: 1}
        Press: {amount: 4000, period: 1, depreciation: 3.4 years, salvage: 300}
        Van: {amount: 3000, depreciation: 8 years, method: declining-balance, factor: 1.5}
        Jig: {amount: 500, period: 2, depreciation: 6 months, method: declining-balance}
      fixed_costs: {Rent: 30 / month, Lease: {amount: 50, from: 0, until: 7}}
      savings: {Scrap sold: {amount: 40, from: 4}}
      working_capital: 5 * bom_cost
      growth: {price: 2%, costs: 3%, volume: 1%, savings: -5%}
      learning_curve: {rate: 85%, labour: 30}
      discount_rate: 8%
      finance_rate: 6%
      reinvestment_rate: 4%
      tax_rate: 25%
"""
BREAKS = """
    Part,Price,Currency,Unit,Pack size,Min qty,Mass [g]
    Bolt*,12,USD,each,100,0,5
    Bolt*,9,USD,each,100,500,5
    Bolt*,6,USD,each,100,2000,5
    Bolt M8,0.3,,each,,,9
    Hose,4,,m,,,200
    Hose,3,,m,,50,200
    Oil,2 * oil_price,,l,,,900
    Sheet,30,,m2,,,
"""
TREE = """
    Level,Part,Qty,Unit,Scrap,Length [mm],Width [mm],Unit price,Pack size,Currency,Total,Category
    1,Leg,volume / 5,,2%,,,,,,,Frame
    2,Bolt*,4,,5%,,,,,,,
    2,Hose,2,each,,350,,,,,,Fluid?
    2,Foot,1,,,,,25,10,USD,,
    1,Body,1,,,,,,,,,Body
    2,Leg,1,,,,,,,,,
    2,Bolt*,6,,,,,,,,,
    2,Bolt M8,6,,,,,,,,,
    2,Oil,500,ml,,,,,,,,Fluid*
    2,Sheet,1,each,,400,300,,,,,
    2,Label,3,,,,,0.333,,,1,
    2,Knob,2,,,,,4,,,8,
    2,Freight,0,,,,,,,,7,
    2,Cable,2,each,,500,,4 /m,,,,
    2,Paint,1,,,,,oil_price * 3,,,,
"""
MADE = {
    "bom": """
        Level,Part,Qty,Material,Shape,Diameter,Wall,Length [mm],Volume,Process,Prototype process,Cut [mm],Tool cost
        1,Frame,1,,,,,,,Painting,,,
        2,Tube,2,Steel,tube,40 mm,3 mm,600,,Cutting,,120,
        2,Pin,volume / 5,Steel,round bar,1.2 cm,,2 * 40,,Cutting,,,
        1,Tube,1,Steel,tube,40 mm,3 mm,600,,Cutting,,120,
        1,Cover,2,ABS,,,,,80 cm3,Moulding or Printing,Printing,,
        1,Cap,1,ABS,,,,,5 cm3,Moulding,Printing,,900
        1,Clip,4,ABS,,,,,1 cm3,,,,250
    """,
    "materials": "Material,Price,Density [kg/m3]\nSteel,1.5,7850\nABS,3,1050",
    "rates": "Name,Value,Unit\nwage,36,EUR/h",
    "processes": """
        Process,Cost,Set-up,Tooling,Tool life,Includes material
        Cutting,0.02 * cut^0.8 + 0.1 * material_cost,20 min * wage,,,
        Painting,2 / kg * mass,15,,,
        Moulding,2 * material_price * stock_mass,40,1000 + 5 * volume / cm3,150,yes
        Printing,"ceil(volume / (20 cm3 / h), 15 min) * 6 / h",,20,,
    """,
    "variables": "Process,Variable,Taken in,Min,Max,Default\nCutting,cut,mm,10,500,40",
}
BEFORE_LAUNCH = "Tools: tooling_cost, Trials: 2 * prototype.unit_cost, Jigs: prototype.tooling_cost"
MAKING = SELLING.replace("Launch:", f"{BEFORE_LAUNCH}, Launch:") + (
    """
    batch: 20
    unit_costs:
      Handling: 0.2 / kg * mass + 3% * process.cutting + 1% * line.frame + 5 / batch
      Wear: tooling.moulding / planned_volume
      Report: {amount: 40, stage: prototype}
      Overhead: 10% * subtotal + 0.1 kg * prices.steel
    requirements: {Soon: payback_months <= 48, Funded: cumulative_cash.4 > -9000 and irr > 5%}
    """
)
BUYING = {
    "yaml": SELLING.replace("volume: 10", "volume: 10, oil_price: 1.5, fee: 2 USD")
    + "    batch: 20\n    exchange_rates: {USD: 0.9}\n    unit_costs: {Duty: fee + 5% * category.frame}",
    "bom": TREE,
    "parts": BREAKS,
}
MANY_LINES = "Part,Qty,Category\n" + "\n".join(
    f"{('Bolt M8', 'Hose')[n % 2]},0.25,Kind {n % 3}" for n in range(700)
)
PROJECTS = {
    "selling": {"yaml": SELLING},
    "carry-forward": {"yaml": TAXED},
    "offset": {"yaml": TAXED + "      tax_losses: offset"},
    "never": {"yaml": SELLING.replace("180", "90")},
    "loss": {"yaml": SELLING.replace("180", "104")},
    "at-once": {"yaml": SELLING.replace("amount: 2000", "amount: 0")},
    "savings": {
        "yaml": """
            inputs: {volume: 10}
            business:
              period: week
              horizon: 10 years
              savings: {Labour: volume / month}
              investments: {Machine: 6 * unit_cost}
        """
    },
    # Flows of -100, 230 and -132 have the rates 10 % and 20 %.
    "two-rates": {
        "yaml": """
            inputs: {volume: 10}
            business:
              period: year
              horizon: 2
              savings: {Gain: {amount: 23 * volume, until: 1}}
              investments: {Machine: unit_cost, Clearing up: {amount: 132, period: 2}}
        """
    },
    "buying": BUYING,
    "making": {"yaml": MAKING, **MADE},
    "many-lines": {"yaml": SELLING.replace("180", "900"), "bom": MANY_LINES, "parts": BREAKS},
    "staged-price": {
        "yaml": SELLING.replace("2000", "9 * prototype.unit_cost") + "    batch: 4 * volume",
        "bom": "Part,Qty,Process,Tool share\nCasting,1,Moulding,50%",
        "parts": "Part,Price\nCasting,60 + 200 / batch",
        "processes": "Process,Cost,Tooling,Tool life\nMoulding,3,400,25",
    },
    "routed": {
        "yaml": SELLING + "    batch: volume\n    operations: operations.csv",
        "bom": "Part,Qty,Unit price\nShaft,2,5",
        "machines": "Machine,Type,Rate [EUR/h],Set-up time [min],Billing step [min]\nBench,bench,40,7,30",
    },
    "no-business": {"yaml": "inputs: {volume: 10}\nunit_costs: {Packing: volume / 2}"},
}
OPERATIONS = (
    "Part,Operation,Machine,Time [min],Count,Price\nShaft,Deburring,Bench,1.7,2,\nShaft,Hardening,,,3,1.5\n"
)
EDITED = [name for name in PROJECTS if name not in ("selling", "never", "at-once", "two-rates", "many-lines")]
VOLUME = ("Inputs", "volume", "Value")
# Each edit, with the project and the start of the check that must then fail.
UNFOLLOWED = {
    "oversold": ("offset", {("Inputs", "business.growth.volume", "Value"): 2}, "No more is sold"),
    "emptied": ("buying", {("Prices", "Bolt M8", "Price"): None}, 'No number is missing under "Price"'),
    "scrap": ("buying", {("BOM", "Foot", "Scrap"): 5}, "Scrap on BOM"),
    "breaks": ("buying", {("Prices", "Bolt*", "Min qty", 1): 5000}, "Each part's price breaks"),
    "limits": ("making", {("Sizes", "Tube", "Cut [mm]"): 900}, "Each part on Processes"),
    "choice": ("choosing", {("Prices", "ABS", "Price"): 300}, "The price of Cover"),
    "load": ("sized", {("Inputs", "press_force", "Value"): 30}, "press_force is as exported"),
}
SWAPPED = {"Prices": ("Bolt M8", "Oil"), "BOM": ("Leg", "Foot"), "Inputs": ("volume", "batch")}


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    folder, cases = tmp_path_factory.mktemp("features"), {}

    def add(name, project, *options, **more):
        cases[name] = Case(export(project, folder / f"{name}.xlsx", *options), project, **more)

    def add_edit(name, of, edits, settings=None):
        cases[name] = Case(edited(cases[of].path, name, edits), cases[of].project, None, settings or {})

    for name, files in PROJECTS.items():
        (write_project(folder / name, **files) / "operations.csv").write_text(OPERATIONS, "utf-8")
        add(name, folder / name)
    for name in EDITED:
        add_edit(f"{name}-edited", name, {VOLUME: 23}, {"volume": "23"})
    for batch in (26, 27, 200):
        add_edit(f"batch-{batch}", "buying", {("Inputs", "batch", "Value"): batch}, {"batch": str(batch)})
    edits = {("Inputs", "exchange_rates.USD", "Value"): 1.4, ("Prices", "Bolt M8", "Pack size"): 4}
    add_edit("rate-and-pack", "buying", edits, {"exchange_rates.USD": "1.4", "prices.Bolt M8": "0.075"})
    settings = {
        "prices.Hose": "5 / m",
        "price_factors.Bolt*": "2",
        "prices.Knob": "9",
        "price_factors.Foot": "3",
    }
    settings |= {"unit_cost": "120"}
    add(
        "set",
        folder / "buying",
        *(f"--set={name}={value}" for name, value in settings.items()),
        settings=settings,
    )
    add("choosing", write_project(folder / "choosing", MAKING + "process_volume: 5", **MADE))
    # The force then feeds the cash flow as well as the sizing.
    name, value = "business.working_capital", "press_force / (10 N)"
    add("sized", new_project(folder / "starter"), f"--set={name}={value}", settings={name: value})
    part = cell_of(openpyxl.load_workbook(cases["sized"].path), "Sizing", "ram", "Part and material").value
    add_edit("dearer-part", "sized", {("Prices", part, "Price"): 5000})
    unpriced = write_project(folder / "unpriced", SELLING, "Part,Qty,Unit price\nBody,1,100\nLid,2,")
    add("unpriced", unpriced, "--allow-unpriced", allow_unpriced=True)
    add_edit("filled-in", "unpriced", {("BOM", "Lid", "Unit price [EUR]"): 7}, {"prices.Lid": "7"})
    (bare := folder / "bare.csv").write_text("Part,Qty,Unit price,Total\nA,2,3.5,7\nB,4,0.25,1\n", "utf-8")
    add("bare", bare)
    add_edit("bare-edited", "bare", {("BOM", "A", "Qty"): 10})
    for name, (of, edits, _) in UNFOLLOWED.items():
        add_edit(name, of, edits)
    for sheet, keys in SWAPPED.items():
        cases[f"sorted-{sheet}"] = Case(swapped(cases["buying"].path, sheet, *keys), folder / "buying")
    return work_out(cases, folder / "worked-out")


@pytest.mark.parametrize("name", [*PROJECTS, "set", "choosing", "sized", "unpriced", "bare"])
def test_the_workbook_agrees_with_the_engine_in_every_formula(cases, name):
    cases[name].assert_agrees()
    cases[name].assert_stored_values_hold()


@pytest.mark.parametrize("name", [*(f"{name}-edited" for name in EDITED), "rate-and-pack", "filled-in"])
def test_it_follows_an_edit_as_the_engine_does(cases, name):
    cases[name].assert_agrees()


def test_a_batch_reaches_each_price_break(cases):
    # A unit takes 3 x 4 bolts in its legs and 6 more: 18.768 with scrap, so 27 units are the first to need 500.
    for batch, pack_price in {26: 12, 27: 9, 200: 6}.items():
        case = cases[f"batch-{batch}"]
        case.assert_agrees()
        price = case.value("Prices", "Bolt*", "Unit price that holds")
        assert price == pytest.approx(pack_price / 100 * 0.9)


def test_a_total_that_is_quantity_times_price_follows_both(cases):
    assert cases["bare-edited"].figure("Unit cost") == 10 * 3.5 + 1


def test_of_two_rates_of_return_the_lower_is_shown_and_marked(cases):
    assert cases["two-rates"].figure("Rate of return (IRR)") == pytest.approx(0.1)
    assert "several" in cases["two-rates"].value("Summary", "Rate of return (IRR)", "Unit")


def test_the_verdict_follows_the_payback(cases):
    # 600 is repaid by 23 a month.
    assert cases["savings-edited"].verdict == "It pays back in 26.09 months."
    assert cases["never"].verdict == "It does not pay back within 6 years."
    assert "INCOMPLETE" in cases["unpriced"].verdict


def test_columns_that_a_project_does_not_use_are_left_out(cases):
    headers = cases["savings"].sheets["Cash flow"][3]
    assert headers[:4] == ["Week", "Savings", "Investment", "Net cash"]


@pytest.mark.parametrize("name", UNFOLLOWED)
def test_an_edit_that_it_cannot_follow_is_flagged_on_the_summary(cases, name):
    assert f"no longer holds: {UNFOLLOWED[name][2]}" in cases[name].alarm


@pytest.mark.parametrize("sheet", SWAPPED)
def test_sorted_rows_are_flagged_on_the_summary(cases, sheet):
    assert f"no longer holds: No row on {sheet} is sorted" in cases[f"sorted-{sheet}"].alarm


def test_a_chosen_part_that_is_no_longer_the_cheapest_is_flagged(cases):
    assert "is the cheapest that passes step ram" in cases["dearer-part"].alarm
