import json

import numpy as np
import pytest

from explorer.files.hulls.hull_file import read_hull
from explorer.hydrostatics.upright import hydrostatics
from explorer.sizing.design_limits import DesignLimits
from tests.meshes import corners, normals, quartered, save_stl, without_deck
from tests.ships import box
from tests.validation.plain_floating import box_lever, level_state, plain_lever
from tests.validation.typed_tables import NAMES, typed_table

HULLS = ("cargo_146m", "dragger_50ft", "dtmb5415", "ferry_100m", "gunnerus", "series60_cb70")


@pytest.fixture
def reference(reference_data):
    def load(name):
        folder = reference_data / "hulls" / name
        values = json.loads((folder / "reference.json").read_text(encoding="utf-8"))
        return folder / values["file"], values

    return load


def levers(cli, path, draught, kg, *flags):
    answer = cli("gz", path, "--draught", draught, "--kg", kg, "--json", *flags)
    assert answer.status == 0, answer.err
    return answer.json


@pytest.mark.parametrize("name", HULLS)
def test_hydrostatics_and_levers_match_the_reference(cli, reference, name):
    path, values = reference(name)
    result = levers(cli, path, values["draught"], values["kg"])
    ours = [result[key] for key in ("volume_m3", "kb_m", "lcb_m", "bm_m", "waterplane_area_m2")]
    assert ours == pytest.approx([values[k] for k in ("volume", "kb", "lcb", "bmt", "awp")], 1e-5)
    assert result["heel_deg"] == values["heel_deg"]
    assert result["gz_m"] == pytest.approx(values["gz_m"], abs=1e-4)
    assert result["mended"] == []


@pytest.mark.parametrize("name", HULLS)
@pytest.mark.parametrize(("draught_share", "kg_share", "heel"), [(0.25, 1.3, 70), (1.35, 0.7, 35)])
def test_light_and_deep_match_a_plain_method(cli, reference, name, draught_share, kg_share, heel):
    path, values = reference(name)
    draught, kg = draught_share * values["draught"], kg_share * values["kg"]
    result, hull = levers(cli, path, draught, kg, "--heel", heel), read_hull(path).hull
    assert result["volume_m3"] == pytest.approx(level_state(hull, draught)[0], rel=1e-6)
    assert result["gz_m"] == pytest.approx(
        [plain_lever(hull, draught, kg, np.radians(heel))], abs=1e-4
    )


@pytest.mark.parametrize("draught", [0.05, 1.0, 2.0, 3.0, 3.95])
def test_boxes_match_the_closed_form_to_90_degrees(cli, tmp_path, draught):
    path = save_stl(tmp_path, corners(box(50, 12, 4)))
    result = levers(cli, path, draught, 3, "--heel", "0:90:1")
    exact = [box_lever(12, 4, draught, 3, heel) for heel in np.radians(result["heel_deg"])]
    assert result["gz_m"] == pytest.approx(exact, abs=1e-5)


def test_a_shallow_box_keeps_its_displacement_at_a_large_heel(cli, tmp_path):
    result = levers(cli, save_stl(tmp_path, corners(box(50, 12, 4))), 1, 3, "--heel", "60")
    assert result["gz_m"] == pytest.approx([1.125], abs=5e-4)


def test_a_waterline_on_a_row_of_vertices(cli, reference):
    result = levers(cli, reference("cargo_146m")[0], 6.0, 8.0)
    assert result["volume_m3"] == pytest.approx(15502, abs=1)


@pytest.mark.parametrize(("name", "blank"), [*((name, "-") for name in NAMES), ("gunnerus", "")])
def test_typed_tables_give_the_reference_volume(reference, reference_data, tmp_path, name, blank):
    values = reference(name)[1]
    hull = read_hull(*typed_table(name, reference_data / "hulls", tmp_path, blank)).hull
    assert hydrostatics(hull, values["draught"]).volume == pytest.approx(values["volume"], 0.002)


def test_the_wigley_offsets_load_with_no_options(reference_data):
    hull = read_hull(reference_data / "seakeeping" / "wigley3_L60" / "offsets.csv").hull
    # The integral of (1 - u^2)(1 + 0.2 u^2) over the length, times 2/3 for the section.
    assert hydrostatics(hull, 3.75).volume == pytest.approx(60 * 6 * 3.75 * 0.4622, rel=0.003)


def mixed_normals(triangles):
    return np.where(np.arange(len(triangles))[:, None, None] % 3, triangles, triangles[:, ::-1])


def starboard_half(triangles):
    return triangles[triangles[..., 1].mean(axis=1) < 0]


def cracked(triangles):
    is_split = normals(triangles)[:, 2] < -0.5
    return np.concatenate([triangles[~is_split], quartered(triangles[is_split])])


@pytest.mark.parametrize("name", HULLS)
@pytest.mark.parametrize("spoil", [mixed_normals, cracked])
def test_spoilt_hulls_are_mended_to_the_reference(cli, reference, tmp_path, name, spoil):
    path, values = reference(name)
    spoilt = save_stl(tmp_path, spoil(corners(read_hull(path).hull)))
    result = levers(cli, spoilt, values["draught"], values["kg"])
    assert result["mended"]
    assert result["gz_m"] == pytest.approx(values["gz_m"], abs=1e-3)


@pytest.mark.parametrize("name", [name for name in HULLS if name != "dtmb5415"])
@pytest.mark.parametrize("is_half", [False, True])
def test_open_hulls_are_closed_to_the_reference(cli, reference, tmp_path, name, is_half):
    path, values = reference(name)
    shell = without_deck(corners(read_hull(path).hull))
    if is_half:
        shell = starboard_half(shell)
    result = levers(cli, save_stl(tmp_path, shell), values["draught"], values["kg"])
    assert "open deck" in " ".join(result["mended"])
    assert result["gz_m"] == pytest.approx(values["gz_m"], abs=2e-3)


@pytest.mark.parametrize("name", HULLS)
def test_a_drawn_hull_lies_within_the_limits_on_the_waterplane(reference, name):
    path, values = reference(name)
    upright, limits = hydrostatics(read_hull(path).hull, values["draught"]), DesignLimits()
    excess = upright.waterplane_coefficient - upright.prismatic_coefficient
    assert limits.least_waterplane_excess < excess < limits.waterplane_excess
