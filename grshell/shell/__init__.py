"""The front ends: the interactive prompt, and batch runs.

The prompt's own process never imports SymPy. Only `batch`, `worker`, `in_process` and what they
import (`running`, `describing`, `sizes`) may.
"""
