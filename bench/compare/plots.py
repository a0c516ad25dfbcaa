"""Log-log plots as small SVG files."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

Curve = list[tuple[float, float]]


def write_panels(path: Path, panels: dict[str, dict[str, Curve]], x_label: str, y_label: str, steps: bool) -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "dualcover", "font.size": 9})
    figure = Figure(figsize=(3.2 * len(panels) + 0.6, 3.2), layout="constrained")
    for axes, (title, curves) in zip(figure.subplots(1, len(panels), squeeze=False)[0], panels.items()):
        for label, curve in curves.items():
            style = "steps-post" if steps else "default"
            axes.loglog(*zip(*curve), label=label, drawstyle=style, marker="" if steps else ".")
        axes.set(title=title, xlabel=x_label)
        axes.minorticks_off()
        axes.grid(alpha=0.3)
        axes.legend()
    figure.axes[0].set_ylabel(y_label)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
