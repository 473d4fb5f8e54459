"""The file format of grsavestore, which docs/store.md defines. Reading a file runs no code."""
