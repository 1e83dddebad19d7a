"""Running one notebook under papermill, in a kernel that owes nothing to the user's setup."""

import logging
import os
import signal
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from shutil import copyfile
from tempfile import TemporaryDirectory
from threading import Event, Thread
from time import monotonic
from typing import Any

import jupytext
import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager

Notebook = Any
PACKAGE = Path(__file__).parent.parent
KERNELSPEC = {"name": "python3", "display_name": "Python 3", "language": "python"}
logging.getLogger("papermill").addHandler(logging.NullHandler())  # CrashError says it better


class CrashError(RuntimeError):
    """A notebook did not run to its end. The message names it."""


class _ThisInterpreter(KernelSpecManager):
    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        return KernelSpec(argv=[*argv, "--log-level=ERROR"], language="python")


def source_of(notebook: str) -> Path:
    """A notebook's jupytext source: in a checkout, or in the installed package."""
    shipped = PACKAGE / "notebook_sources"
    return (shipped if shipped.is_dir() else PACKAGE.parent / "notebooks/source") / f"{notebook}.py"


def read_source(source: Path) -> Notebook:
    """The notebook that a source file spells."""
    notebook = jupytext.read(source, fmt="py:percent")
    notebook.metadata = nbformat.from_dict({"kernelspec": KERNELSPEC})
    return notebook


def execute(
    source: Path,
    target: Path,
    parameters: Mapping[str, str],
    *,
    seconds: float,
    environment: Mapping[str, str] | None = None,
    on_progress: Callable[[int, int], None] = lambda done, cells: None,
    cancelled: Event | None = None,
) -> Notebook:
    """Run `source`, and leave in `target` as much as ran. Raises CrashError if that is not all."""
    if not all(isinstance(value, str) for value in parameters.values()):
        raise TypeError("parameters must be strings: papermill would turn 0.1 into a float")
    notebook = read_source(source)
    # A socket's path must be short, and the default temporary folder need not be.
    with TemporaryDirectory(prefix="ocrs", dir="/tmp") as folder:
        given, output = Path(folder, "in.ipynb"), Path(folder, "out.ipynb")
        nbformat.write(notebook, given)
        if unknown := parameters.keys() - papermill.inspect_notebook(str(given)).keys():
            raise CrashError(
                f"{source.stem}: no cell tagged 'parameters' sets {', '.join(unknown)}"
            )
        kernel = _PrivateKernel(folder, environment or {})
        watchdog = _Watchdog(kernel, seconds, cancelled or Event())
        watchdog.start()
        try:
            return papermill.execute_notebook(
                str(given),
                str(output),
                dict(parameters),
                km=kernel,
                progress_bar=False,
                on_cell_start=lambda cell, cell_index: on_progress(cell_index, len(notebook.cells)),
            )
        except Exception as error:
            raise CrashError(f"{source.stem}: {watchdog.reason or _reason(error)}") from error
        finally:
            watchdog.finished.set()
            kernel.end()
            if output.exists():
                copyfile(output, target)


def _reason(error: Exception) -> str:
    if isinstance(error, papermill.PapermillExecutionError):
        return f"cell {error.exec_count} raised {error.ename}: {error.evalue}"
    return f"{type(error).__name__}: {error}"


class _PrivateKernel(AsyncKernelManager):
    """A kernel with its own folder for sockets and settings, and its own process group."""

    def __init__(self, folder: str, environment: Mapping[str, str]) -> None:
        super().__init__(
            kernel_spec_manager=_ThisInterpreter(),
            transport="ipc",
            ip=f"{folder}/socket",
            connection_file=f"{folder}/kernel.json",
        )
        own = {"IPYTHONDIR": folder, "MATPLOTLIBRC": folder, "PYTHONHASHSEED": "0"}
        inherited = {
            k: v for k, v in os.environ.items() if k not in ("MPLBACKEND", "PYTHONSTARTUP")
        }
        self._launch = {"cwd": folder, "env": {**inherited, **own, **environment}}
        self._client: Any = None
        self._process: Any = None

    async def start_kernel(self, **kwargs: Any) -> None:  # type: ignore[override]
        await super().start_kernel(**kwargs | self._launch)
        self._process = getattr(self.provisioner, "process", None)

    def client(self, **kwargs: Any) -> Any:
        self._client = super().client(**kwargs)
        return self._client

    def kill(self) -> None:
        """End the kernel with every process that it started."""
        with suppress(ProcessLookupError, PermissionError):
            if self._process:
                os.killpg(self._process.pid, signal.SIGKILL)

    def end(self) -> None:
        """Kill the kernel, and let go of all that it held."""
        self.kill()
        if self._process:
            self._process.communicate()
        if self._client:
            self._client.stop_channels()
        self.context.destroy(linger=0)


class _Watchdog(Thread):
    def __init__(self, kernel: _PrivateKernel, seconds: float, cancelled: Event) -> None:
        super().__init__(daemon=True)
        self.kernel, self.seconds, self.cancelled = kernel, seconds, cancelled
        self.finished, self.reason = Event(), ""

    def run(self) -> None:
        deadline = monotonic() + self.seconds
        while not self.finished.wait(0.1):
            if self.cancelled.is_set() or monotonic() > deadline:
                late = f"no result within {self.seconds:g} seconds"
                self.reason = "cancelled" if self.cancelled.is_set() else late
                self.kernel.kill()
