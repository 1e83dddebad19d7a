import matplotlib

from ocrs.palette import PALETTE, STYLE


def test_matplotlib_takes_its_colours_from_the_palette():
    with matplotlib.rc_context(STYLE):
        assert matplotlib.rcParams["axes.prop_cycle"].by_key() == {"color": list(PALETTE)}
