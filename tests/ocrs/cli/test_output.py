from command_line import ONE


def test_names_stay_text(run_ocrs, tmp_path):
    names = ["[bold]a[/bold]", "$\\frac{$", "\x1b[2J", ":smile:", "_座席"]
    content = {"constraints": ONE, "x": dict.fromkeys(names, 0.1)}
    status, out, err = run_ocrs("selectability", content, "--plot", plot := tmp_path / "names.svg")
    assert (status, err) == (0, "") and "\x1b" not in out
    assert all(
        name.replace("\x1b", "\\x1b") in text for name in names for text in (out, plot.read_text())
    )


def test_a_long_table_is_cut_and_says_so(run_ocrs):
    content = {
        "constraints": [{"type": "knapsack", "sizes": dict.fromkeys(range(130), 1)}],
        "x": dict.fromkeys(range(130), 0),
    }
    _, out, _ = run_ocrs("selectability", content)
    assert "\n99 " in out and "\n100 " not in out and "30 more elements; --json lists all." in out
