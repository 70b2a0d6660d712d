from tests.support.hillside import design, panels, said


def test_a_center_of_mass_hard_by_the_hill_is_questioned():
    # The floor's middle is at 15 ft.
    assert "cross-slope force is too low" in said(design(center_of_mass_ft=7), "unusual_input")
    assert not said(design(center_of_mass_ft=7.5), "unusual_input")


def test_a_wall_far_shorter_than_the_fall_of_the_ground_is_questioned():
    # 0.6 × 30 ft is 18 ft, which would rule the method out.
    assert "falls 18 ft" in said(design(slope=0.6), "unusual_input")
    concrete = {"concrete_length_ft": 40, "concrete_height_ft": 18}
    assert not said(design(slope=0.6, downhill_wall=concrete), "unusual_input")


def test_tie_downs_beside_openings_are_counted_or_said_to_be_missing():
    vented = {"openings_ft": 4}
    assert "Downhill wall: an opening" in said(design(downhill_wall=vented), "not_priced")
    laid_out = vented | {"panels": panels((18, 10), (18, 10))}
    assert "an opening" not in said(design(downhill_wall=laid_out), "not_priced")
