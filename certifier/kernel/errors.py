"""The one family of exceptions."""


class CertifierError(Exception):
    """The base of every error that certifier raises on purpose."""


class InputError(CertifierError, ValueError):
    """A request or a file is malformed, unreadable or above a limit. Nothing was decided."""


class InvalidCertificateError(CertifierError):
    """A well-formed certificate does not prove its claim."""


def quote(value: object) -> str:
    """Show a piece of untrusted input on one short line."""
    text = repr(value)
    return text if len(text) <= 80 else text[:77] + "..."
