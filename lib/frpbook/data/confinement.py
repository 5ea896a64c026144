"""118 concentric compression tests on FRP-wrapped rectangular columns.

Mastroviti (2009) compiled them; the tests are the work of the authors in the `source` column.
The `note` column records each repair to the printed table. Only strengths were tabulated: there
are no strains, and no steel is listed, even for the columns that had some.
"""

from collections.abc import Mapping

import numpy as np

from frpbook.data import columns

CREDIT = (
    "Tests by Rochette and Labossière (2000), Shehata, Carneiro and Shehata (2002), Rocca, Galati "
    "and Nanni (2006), Al-Salloum (2007), Kumutha, Vaidyanathan and Palanichamy (2007), Ilki, "
    "Peker, Karamuk, Demir and Kumbasar (2008), Tao, Yu and Zhong (2008) and Wang and Wu (2008), "
    "and three listed under Chaallal, Hassan and Shahawy (2003); compiled by Mastroviti (2009)."
)


def tests(*, scored_only: bool = True) -> Mapping[str, np.ndarray]:
    """The columns of the 100 complete, distinct tests, or of all 118 rows.

    The sides are `b_mm` <= `h_mm`, and `f_cc_MPa` is the measured strength.
    """
    table = columns("confinement")
    keep = table["use"] == 1 if scored_only else slice(None)
    return {name: column[keep] for name, column in table.items()}
