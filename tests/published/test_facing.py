"""A published example of facing travel: a 100 / 40 mm ring, with 1 mm before and after the cut, takes 32 mm."""

import pytest

from tests.builders import cli, write_project

OPERATIONS = """Part,Operation,Bore [mm],Approach [mm],Spindle speed [rpm],Feed [mm]
Ring,Facing,40,2,300,0.2"""


def test_a_ring_is_faced_from_its_rim_to_its_bore(tmp_path):
    write_project(
        tmp_path,
        "operations: operations.csv",
        "Part,Qty,Material,Shape,Diameter [mm],Length [mm]\nRing,1,C45,round bar,100,20",
        materials="Material,Price,Density [kg/m3]\nC45,2,7850",
        machines="Machine,Type,Rate [EUR/h]\nLathe,lathe,3600",
    )
    (tmp_path / "operations.csv").write_text(OPERATIONS, "utf-8")
    (facing,) = cli("machining", tmp_path, "--json").json["parts"][0]["operations"]
    # The tool advances 1 mm a second, and a second costs 1.
    assert (facing["time_s"], facing["cost"]) == pytest.approx((30, 32))
