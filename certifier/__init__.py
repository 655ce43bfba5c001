"""Exact proofs of the extreme volumes of k-increasing quasi-copulas, and of any rational LP.

The names in `__all__` are the public API. Everything in the submodules is internal.
They are imported on first use, because each command passes through here and needs few of them.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api import (
        audit_formula,
        audit_tables,
        bound,
        check,
        check_all,
        load,
        mnv,
        mpv,
        paper_model,
        prove,
        prove_all,
        read_model,
        save,
        solve,
    )
    from .audit.results import AuditReport, AuditResult
    from .batch.checking import Checked
    from .batch.proving import Proved
    from .kernel.errors import CertifierError, InputError, InvalidCertificateError
    from .kernel.proof import BoundProof, LPProof, RegionProof, VolumeProof
    from .lp.clock import TimeLimitError
    from .lp.model import Model
    from .volumes.extremal import ExtremalFunction
    from .volumes.extremal_boxes import extremal_boxes

__version__ = "1.3.0"

__all__ = [
    "AuditReport",
    "AuditResult",
    "BoundProof",
    "CertifierError",
    "Checked",
    "ExtremalFunction",
    "InputError",
    "InvalidCertificateError",
    "LPProof",
    "Model",
    "Proved",
    "RegionProof",
    "TimeLimitError",
    "VolumeProof",
    "audit_formula",
    "audit_tables",
    "bound",
    "check",
    "check_all",
    "extremal_boxes",
    "load",
    "mnv",
    "mpv",
    "paper_model",
    "prove",
    "prove_all",
    "read_model",
    "save",
    "solve",
]

_HOMES = {  # of the names that are not in .api
    "AuditReport": ".audit.results",
    "AuditResult": ".audit.results",
    "BoundProof": ".kernel.proof",
    "CertifierError": ".kernel.errors",
    "Checked": ".batch.checking",
    "ExtremalFunction": ".volumes.extremal",
    "InputError": ".kernel.errors",
    "InvalidCertificateError": ".kernel.errors",
    "LPProof": ".kernel.proof",
    "Model": ".lp.model",
    "Proved": ".batch.proving",
    "RegionProof": ".kernel.proof",
    "TimeLimitError": ".lp.clock",
    "VolumeProof": ".kernel.proof",
    "extremal_boxes": ".volumes.extremal_boxes",
}

if not TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(_HOMES.get(name, ".api"), __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
