"""Prints the seconds of YASTN's fastest CTM sweep on the checkerboard.

Arguments: a checkout of YASTN; heisenberg, with U(1), or hubbard, half filled at U = 8 with U(1)xU(1); D; chi.
"""
import itertools
import sys
import time
from unittest import mock

checkout, model = sys.argv[1:3]
bond_dimension, chi = map(int, sys.argv[3:5])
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

fkron = fpeps.gates.fkron
if model == "heisenberg":
    site = yastn.operators.Spin12(sym="U1", backend="np", default_dtype="float64")
    neel = site.vec_z(1), site.vec_z(-1)
    coupling = fkron(site.sz(), site.sz())
    for first, second in ((site.sp(), site.sm()), (site.sm(), site.sp())):
        coupling = coupling + fkron(first, second) / 2
    steps = [0.2] * 10 + [0.08] * 14
else:
    site = yastn.operators.SpinfulFermions(sym="U1xU1", backend="np", default_dtype="float64")
    neel = site.vec_n((1, 0)), site.vec_n((0, 1))
    quarter_of_u = 2 * (site.n("u") @ site.n("d"))
    coupling = fkron(quarter_of_u, site.I()) + fkron(site.I(), quarter_of_u)
    for kind, ends in itertools.product("ud", ((0, 1), (1, 0))):
        coupling = coupling - fkron(site.cp(kind), site.c(kind), sites=ends)
    steps = [0.1] * 8 + [0.04] * 8

cell = fpeps.CheckerboardLattice()
state = fpeps.product_peps(cell, dict(zip(cell.sites(), neel)))
messages = fpeps.EnvBP(state)
for tau in steps:
    layer = fpeps.gates.distribute(cell, fpeps.gates.gate_nn_exp(tau / 2, site.I(), coupling))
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
