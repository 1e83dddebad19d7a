"""The claims of the notebook `thm_1_08_overview`.

- `theorem`: Theorem 1.8, the three schemes, checked through the library's public interface.
- `obs_1_06`: Observation 1.6, by which a (b, c)-selectable scheme gives a bc-selectable one.
- `obs_1_06_one_prize`: the same for a single prize, which is the first example.
- `cases`: their universes.
"""
