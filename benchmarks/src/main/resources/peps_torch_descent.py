"""Runs one of peps-torch's Heisenberg examples until an energy or a time limit is reached.

Prints the CPU seconds of one energy with its gradient, the CPU seconds to the target (NaN if it
was not reached), and the peak memory in MiB. Imports and the example's set-up are not counted.
"""
import contextlib
import functools
import io
import os
import resource
import runpy
import sys
import time

checkout, example, target, limit, *flags = sys.argv[1:]
folder = os.path.join(checkout, "examples", "j1j2")
sys.path[:0] = [checkout, folder]
sys.argv = [example, "--opt_max_iter", "100000", *flags]
sys.dont_write_bytecode = True
resource.setrlimit(resource.RLIMIT_AS, (6 << 30, 6 << 30))

import torch
from ctm.generic import rdm
from optim import ad_optim_lbfgs_mod, lbfgs_modified


def do_without_optional_packages():
    for module in (ad_optim_lbfgs_mod, lbfgs_modified):
        if not isinstance(getattr(module, "NoFixedPointError", KeyError), type):
            module.NoFixedPointError = FloatingPointError
    if not rdm.oe:
        for name in ("rdm1x1", "rdm2x1", "rdm1x2"):
            setattr(rdm, name, functools.partial(getattr(rdm, name), mode="dl"))
        rdm.rdm2x2 = plaquette


def plaquette(coord, state, env, open_sites=range(4), sym_pos_def=False, **ignored):
    matrix = rdm.rdm2x2_legacy(coord, state, env, sym_pos_def=sym_pos_def)
    for site in sorted(set(range(4)) - set(open_sites), reverse=True):
        matrix = matrix.diagonal(dim1=site, dim2=site + matrix.dim() // 2).sum(-1)
    return matrix.contiguous()


class Watch:
    """Stands between the example and its optimiser, and ends the process when it has seen enough."""

    def __init__(self):
        self.optimise = ad_optim_lbfgs_mod.optimize_state
        self.backward = torch.Tensor.backward
        self.working = 0.0
        self.gradients = []

    def run(self, state, env, loss, **options):
        self.began = time.process_time()
        self.optimise(state, env, functools.partial(self.energy, loss), **options)
        self.report(float("nan"))

    def energy(self, loss, *arguments):
        start = time.process_time()
        if start - self.began > float(limit):
            self.report(float("nan"))
        result = loss(*arguments)
        self.working = time.process_time() - start
        if result[0].item() <= float(target):
            self.report(time.process_time() - self.began)
        return result

    def gradient(self, tensor, *arguments, **options):
        start = time.process_time()
        self.backward(tensor, *arguments, **options)
        self.gradients.append(self.working + time.process_time() - start)

    def report(self, seconds):
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        mean = sum(self.gradients) / len(self.gradients)
        print(mean, str(seconds).replace("nan", "NaN"), peak, file=sys.__stdout__, flush=True)
        os._exit(0)


do_without_optional_packages()
watch = Watch()
ad_optim_lbfgs_mod.optimize_state = watch.run
torch.Tensor.backward = lambda *arguments, **options: watch.gradient(*arguments, **options)
with contextlib.redirect_stdout(io.StringIO()):
    runpy.run_path(os.path.join(folder, example), run_name="__main__")
