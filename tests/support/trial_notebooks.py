"""Small notebook sources, written for one test."""

PARAMETERS = '# %% tags=["parameters"]\nprofile = "standard"\n'


def notebook_text(*cells, head=PARAMETERS):
    return head + "".join(f"\n# %%\n{cell}\n" for cell in cells)


def write_notebook(folder, *cells, head=PARAMETERS):
    path = folder / "trial.py"
    path.write_text(notebook_text(*cells, head=head), encoding="utf-8")
    return path
