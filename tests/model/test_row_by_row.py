"""The engine against a plain calculation, one row and one period at a time, on random projects."""

import random
from collections import Counter
from types import SimpleNamespace

import pytest

from tests.builders import evaluated

RATES = {"EUR": 1.0, "USD": 0.9, "GBP": 1.2}
FAMILIES = [{"each": 1}, {"kg": 1, "g": 0.001, "t": 1000}, {"m": 1, "mm": 0.001, "ft": 0.3048}]
PROCESSES = {"Cut": (3, 20, 0), "Mould": (0.5, 90, 4000)}  # a piece, a batch, a tool
STEEL = 2.5
A_YEAR = {"week": 52, "2 weeks": 26, "month": 12, "quarter": 4, "year": 1}


def random_part(dice):
    units = dice.choice(FAMILIES)
    return SimpleNamespace(
        units=units,
        unit=dice.choice(list(units)),
        currency=dice.choice(list(RATES)),
        pack=dice.choice([1, 1, 12, 100]),
        breaks={
            least: dice.randint(1, 9999) / 100 for least in dice.sample([1, 7, 53, 1009], dice.randint(1, 3))
        },
    )


def random_lines(dice, parts, names, level=1):
    lines = []
    for _ in range(dice.randint(1, 4)):
        line = SimpleNamespace(level=level, part=f"Item {next(names)}", unit="", price="", currency="")
        line.quantity, line.scrap = dice.randint(1, 9), dice.choice([0, 0, 5, 12.5])
        line.children, line.process, line.grams = [], "", ""
        kind = dice.choice(["bought", "bought", "own", "made", "assembly"][: 5 if level < 4 else 4])
        if kind == "bought":
            line.part = dice.choice(list(parts))
            line.unit = dice.choice(list(parts[line.part].units))
        elif kind == "own":
            line.price, line.currency = dice.randint(1, 9999) / 100, dice.choice(list(RATES))
        elif kind == "made":
            line.grams, line.process = dice.randint(1, 900), dice.choice(["", *PROCESSES])
        else:
            line.children, line.process = (
                random_lines(dice, parts, names, level + 1),
                dice.choice(["", "Cut"]),
            )
        lines.append(line)
    return lines


def flattened(lines, above=1.0):
    for line in lines:
        needed = above * line.quantity * (1 + line.scrap / 100)
        yield line, needed
        yield from flattened(line.children, needed)


def line_costs(rows, parts, batch):
    def amount(line, needed):
        part = parts[line.part]
        return needed * part.units[line.unit] / part.units[part.unit]

    demand = Counter()
    for line, needed in rows:
        demand[line.part] += amount(line, needed) * batch if line.part in parts else 0
    for line, needed in rows:
        piece, set_up, _ = PROCESSES.get(line.process, (0, 0, 0))
        cost = piece * needed + set_up / batch + (line.grams or 0) / 1000 * STEEL * needed
        if part := parts.get(line.part):
            reached = [least for least in part.breaks if least <= demand[line.part] * (1 + 1e-9)]
            price = part.breaks[max(reached, default=min(part.breaks))]
            cost += amount(line, needed) * price / part.pack * RATES[part.currency]
        yield cost + (line.price * RATES[line.currency] * needed if line.price else 0)


def random_plan(dice, unit_cost):
    return SimpleNamespace(
        period=dice.choice(list(A_YEAR)),
        horizon=dice.randint(8, 30),
        price=round(unit_cost * dice.uniform(0.9, 2)),
        start=dice.randint(3, 5),
        sold=dice.randint(1, 20),
        development=round(unit_cost * dice.uniform(1, 30)),
        machine=round(unit_cost * dice.uniform(1, 10)),
        life=dice.randint(2, 40),
        salvage=round(unit_cost * dice.random()),
        rent=round(unit_cost * dice.random()),
        capital=round(unit_cost * dice.random()),
        discount=dice.choice([0, 8]),
        tax=dice.choice([0, 25]),
        losses=dice.choice(["carry-forward", "offset"]),
    )


def cash_flows(plan, unit_cost, tooling):
    losses, book = 0.0, plan.machine
    for period in range(plan.horizon + 1):
        last = period == plan.horizon
        cash = (plan.price - unit_cost) * plan.sold * (period >= plan.start) + plan.salvage * last
        cash -= plan.rent * 12 / A_YEAR[plan.period] * (period >= 1)
        cash -= plan.development / 2 * (period in (1, 2)) + tooling * (period == 0)
        charge = book if last else min(book, plan.machine / plan.life) * (period > 1)
        book, profit = book - charge, cash - charge
        if plan.losses == "carry-forward":
            profit, losses = max(profit - losses, 0), max(losses - profit, 0)
        cash -= plan.machine * (period == 1) + plan.capital * ((period == 0) - last)
        yield cash - profit * plan.tax / 100


def payback_periods(flows):
    totals = [sum(flows[: period + 1]) for period in range(len(flows))]
    short = max(period for period, total in enumerate(totals) if total < 0)
    return None if short == len(flows) - 1 else short - totals[short] / flows[short + 1]


def engine(folder, rows, parts, batch, plan):
    yaml = f"""
        batch: {batch}
        exchange_rates: {{USD: 0.9, GBP: 1.2}}
        unit_costs: {{Freight: 10% * bom_cost}}
        business:
          period: {plan.period}
          horizon: {plan.horizon}
          price: {plan.price}
          sales: {{{plan.start}: {plan.sold}}}
          investments:
            Tooling: tooling_cost
            Development: {{amount: {plan.development}, from: 1, until: 2}}
            Machine: {{amount: {plan.machine}, period: 1, depreciation: {plan.life}, salvage: {plan.salvage}}}
          fixed_costs: {{Rent: {plan.rent} / month}}
          working_capital: {plan.capital}
          discount_rate: {plan.discount}%
          tax_rate: {plan.tax}%
          tax_losses: {plan.losses}"""
    bom = ["Level,Part,Qty,Unit,Unit price,Currency,Scrap,Material,Mass [g],Process"] + [
        f"{row.level},{row.part},{row.quantity},{row.unit},{row.price},{row.currency},{row.scrap}%,"
        f"{'Steel' if row.grams else ''},{row.grams},{row.process}"
        for row, _ in rows
    ]
    prices = ["Part,Price,Unit,Pack size,Min qty,Currency"] + [
        f"{name},{price},{part.unit},{part.pack},{least},{part.currency}"
        for name, part in parts.items()
        for least, price in part.breaks.items()
    ]
    processes = ["Process,Cost,Set-up,Tooling"] + [
        f"{name},{a},{b},{c}" for name, (a, b, c) in PROCESSES.items()
    ]
    card = {"materials": f"Material,Price\nSteel,{STEEL}", "processes": "\n".join(processes)}
    return evaluated(folder, yaml, "\n".join(bom), "\n".join(prices), **card)


@pytest.mark.parametrize("seed", range(25))
def test_a_random_project_gives_what_a_plain_calculation_gives(tmp_path, seed):
    dice = random.Random(seed)
    parts, batch = {f"P{number}": random_part(dice) for number in range(4)}, dice.choice([1, 4, 50])
    rows = list(flattened(random_lines(dice, parts, iter(range(999)))))
    costs = list(line_costs(rows, parts, batch))
    unit_cost, tooling = 1.1 * sum(costs), 4000 * sum(line.process == "Mould" for line, _ in rows)
    plan = random_plan(dice, max(unit_cost, 10))
    flows, a_year = list(cash_flows(plan, unit_cost, tooling)), A_YEAR[plan.period]
    payback, margin = payback_periods(flows), plan.price - unit_cost
    depreciation = plan.machine / plan.life * (plan.start <= 1 + plan.life)

    result = engine(tmp_path, rows, parts, batch, plan)

    assert result.lines["total"].tolist() == pytest.approx(costs, rel=1e-9)
    assert (result.unit_cost, result.tooling_cost) == pytest.approx((unit_cost, tooling), rel=1e-9)
    assert result.cash_flow["net"].tolist() == pytest.approx(flows, rel=1e-9, abs=1e-6)
    discounted = (flow / (1 + plan.discount / 100) ** (period / a_year) for period, flow in enumerate(flows))
    assert result.npv == pytest.approx(sum(discounted), rel=1e-8)
    assert result.payback_months == (payback and pytest.approx(payback * 12 / a_year))
    break_even = (plan.rent * 12 + depreciation * a_year) / margin
    assert result.break_even_units == (pytest.approx(break_even) if margin > 0 else None)
