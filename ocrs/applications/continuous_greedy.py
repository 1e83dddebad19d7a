"""TEMPORARY: now probing.continuous_greedy."""

from ocrs.applications.probing import continuous_greedy as _new

concave_extension = _new.concave_extension  # TEMPORARY: now probing.continuous_greedy, same name
continuous_greedy = _new.continuous_greedy  # TEMPORARY: now probing.continuous_greedy, same name
relaxation = _new.relaxation  # TEMPORARY: now probing.continuous_greedy, same name
step_error = _new.step_error  # TEMPORARY: now probing.continuous_greedy, same name
gains = _new.marginal_gains  # TEMPORARY: now probing.continuous_greedy.marginal_gains
reach = _new.most_found_active  # TEMPORARY: now probing.continuous_greedy.most_found_active
share = _new.guaranteed_share  # TEMPORARY: now probing.continuous_greedy.guaranteed_share
