"""Wall materials and reinforcing bars."""

from dataclasses import dataclass
from typing import Literal

from evaluations.calc.findings import FindingKey

WallMaterial = Literal[
    "concrete",
    "reinforced_masonry",
    "unreinforced_clay",
    "unreinforced_concrete",
    "structural_panels",
    "diagonal_boards",
    "steel_sheet",
    "other_sheathing",
]


@dataclass(frozen=True)
class Material:
    """`limit` is in plf for light frames, or else in psi. Concrete takes the greater of it and 2 √f'c."""

    name: str
    key: FindingKey
    limit: float

    @property
    def is_light(self) -> bool:
        return self.key == "light_wall_shear"


MATERIALS = {
    "concrete": Material("concrete", "concrete_wall_shear", 100),
    "reinforced_masonry": Material("reinforced masonry", "reinforced_masonry_shear", 70),
    "unreinforced_clay": Material("unreinforced clay masonry", "unreinforced_masonry_shear", 30),
    "unreinforced_concrete": Material("unreinforced concrete masonry", "unreinforced_masonry_shear", 70),
    "structural_panels": Material("structural panels", "light_wall_shear", 1000),
    "diagonal_boards": Material("diagonal boards", "light_wall_shear", 700),
    "steel_sheet": Material("steel sheet", "light_wall_shear", 700),
    "other_sheathing": Material("other sheathing", "light_wall_shear", 100),
}
BAR_AREAS_IN2 = {2: 0.05, 3: 0.11, 4: 0.20, 5: 0.31, 6: 0.44, 7: 0.60, 8: 0.79, 9: 1.00, 10: 1.27, 11: 1.56}
