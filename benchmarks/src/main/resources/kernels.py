"""Prints the kernels of the OpenBLAS that PyTorch and NumPy have loaded."""
import ctypes

import numpy  # noqa: F401
import torch  # noqa: F401

with open("/proc/self/maps") as maps:
    files = {line.split()[-1] for line in maps if "/libopenblas" in line}
names = set()
for file in files:
    corename = getattr(ctypes.CDLL(file), "openblas_get_corename", None)
    if corename:
        corename.restype = ctypes.c_char_p
        names.add(corename().decode())
print(", ".join(sorted(names)) or "not OpenBLAS")
