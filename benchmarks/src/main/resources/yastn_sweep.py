"""Prints the seconds of YASTN's fastest CTM sweep on a U(1) Heisenberg checkerboard.

Arguments: a checkout of YASTN, D and chi.
"""
import sys
import time
from unittest import mock

checkout, bond_dimension, chi = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
sys.dont_write_bytecode = True
sys.path.insert(0, checkout)
try:
    import opt_einsum  # noqa: F401
except ImportError:
    # YASTN imports it, and a sweep does not use it.
    for absent in ("opt_einsum", "opt_einsum.contract"):
        sys.modules[absent] = mock.MagicMock()

import yastn
from yastn.tn import fpeps

spin = yastn.operators.Spin12(sym="U1", backend="np", default_dtype="float64")
cell = fpeps.CheckerboardLattice()
state = fpeps.product_peps(cell, {site: spin.vec_z(1 - 2 * n) for n, site in enumerate(cell.sites())})
exchange = fpeps.gates.fkron(spin.sz(), spin.sz())
for first, second in ((spin.sp(), spin.sm()), (spin.sm(), spin.sp())):
    exchange = exchange + fpeps.gates.fkron(first, second) / 2

messages = fpeps.EnvBP(state)
for tau in [0.2] * 10 + [0.08] * 14:
    layer = fpeps.gates.distribute(cell, fpeps.gates.gate_nn_exp(tau / 2, spin.I(), exchange))
    fpeps.evolution_step_(
        messages, layer, opts_svd={"D_total": bond_dimension, "tol": 1e-12}, initialization="SVD", max_iter=2
    )
    messages.iterate_(max_sweeps=1)

boundary = fpeps.EnvCTM(state, init="eye")


def timed_sweep(size, solver):
    cut = {"D_total": size, "tol": 1e-14, "policy": solver}
    if solver == "lowrank":
        cut["D_block"] = size
    began = time.perf_counter()
    boundary.update_(cut, moves="hv", use_qr=False)
    return time.perf_counter() - began


for _ in range(4):
    timed_sweep(chi // 4, "lowrank")
# Only the full SVD fills chi at once. After it, each solver has a minute or six sweeps.
timed_sweep(chi, "fullrank")
best = []
for solver in ("lowrank", "fullrank"):
    seconds = [timed_sweep(chi, solver)]
    while len(seconds) < 6 and sum(seconds) < 60:
        seconds.append(timed_sweep(chi, solver))
    best.append(min(seconds))
print(min(best))
