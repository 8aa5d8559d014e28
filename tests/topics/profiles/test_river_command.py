import pytest

from tests.sampling import full_run_only

CRITICAL = (2**2 / 9.81) ** (1 / 3)


def river_file(tmp_path, beds, ground):
    rows = [
        f"{x},{station},{bed + height}" for x, bed in beds.items() for station, height in ground
    ]
    path = tmp_path / "river.csv"
    path.write_text("\n".join(["distance,station,elevation", *rows]))
    return path


@pytest.mark.parametrize("method", ["standard-step", "ezra"])
@full_run_only
def test_a_profile_passes_over_a_riffle(thalweg, tmp_path, method):
    beds = {0: 11, 100: 10.9, 130: 9.5, 230: 9.4}
    path = river_file(tmp_path, beds, [(0, 3), (0, 0), (10, 0), (10, 3)])
    line = f"river {path} -Q 20 -n 0.03 --downstream-slope 0.001 --method {method}"
    results = thalweg(f"{line} --json").results
    assert results["stages"][1] == pytest.approx(10.9 + CRITICAL)
    assert (results["regime"], results["controls"]) == ("mixed", [100])
    assert 100 < results["jumps"][0]["distance"] < 130
    shown = thalweg(f"{line} --steps --plot").out
    assert "The control at distance 100 m" in shown
    assert "The hydraulic jump near" in shown


@pytest.mark.parametrize(("banks", "warned"), [("", False), ("0 82", False), ("0 200", True)])
def test_a_floodplain_beyond_a_gentle_bank(thalweg, tmp_path, banks, warned):
    ground = [(0, 4), (0, 0), (60, 0), (82, 2), (200, 2), (200, 4)]
    path = river_file(tmp_path, {0: 0.4, 400: 0}, ground)
    option = f"--banks {banks}" if banks else ""
    document = thalweg(
        f"river {path} -n 0.035 -Q 191.42 --downstream-stage 2.05 {option} --json"
    ).json
    assert any("discharge falls" in warning for warning in document["warnings"]) == warned
    if not warned:  # by hand, 191.42 m³/s is uniform at 2.05 m on a slope of 0.001
        assert document["results"]["upstream_stage"] == pytest.approx(2.45, abs=1e-4)
        assert document["tables"]["subdivision"]["rows"][0][1:3] == [0, 82]


def test_critical_names_the_local_minimum_of_discharge(thalweg, tmp_path):
    path = tmp_path / "berms.csv"
    path.write_text(
        "station,elevation,manning\n0,4,0.016\n0,1.5,0.016\n5,1.5,0.014\n5,0,0.014\n"
        "7,0,0.014\n7,1.5,0.016\n12,1.5,0.016\n12,4,0.016\n"
    )

    def passed(depth):
        over = max(depth - 1.5, 1e-12)
        parts = [(2 * depth, 2 + 2 * min(depth, 1.5), 0.014), *[(5 * over, 5 + over, 0.016)] * 2]
        conveyances = [(area, area * (area / p) ** (2 / 3) / n) for area, p, n in parts]
        total = sum(k for _, k in conveyances)
        return (
            19.62 * (1.85 - depth) / sum((k / total) ** 3 / a**2 for a, k in conveyances)
        ) ** 0.5

    trough = min((1.5 + i / 1e4 for i in range(1000)), key=passed)
    document = thalweg(f"critical --section {path} -E 1.85 --json").json
    assert document["results"]["critical_depths"][1] == pytest.approx(trough, abs=1e-4)
    assert f"local minimum of {passed(trough):.4g}" in document["warnings"][0]
