"""GRTensor without Maple.

The public Python API is `grshell.plugins`. Every other module is internal and may change.
"""

__version__ = "0.1.0"
__all__ = ["__version__"]
