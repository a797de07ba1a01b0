"""Times Ace-TN's fast full update: prints the median seconds of a step, and the chi it filled."""
import statistics
import sys
import time

path = sys.argv[1]
bond, chi, warm_up, timed = map(int, sys.argv[2:])
sys.path.insert(0, path)

from acetn.evolution.fast_full_update import FastFullUpdater
from acetn.evolution.gate import Gate
from acetn.ipeps import Ipeps
from acetn.model.model_factory import model_factory

TAU = 0.02
ipeps = Ipeps({
    "TN": {"nx": 2, "ny": 2, "dims": {"phys": 2, "bond": bond, "chi": chi}},
    "model": {"name": "heisenberg", "params": {"J": 1.0}},
    "evolution": {"update_type": "simple", "disable_progressbar": True},
    "ctmrg": {"steps": 0, "disable_progressbar": True},
})
ipeps.evolve(dtau=0.05, steps=100)
ipeps.config.ctmrg.steps = 1
ipeps.renormalize()

gate = Gate(model_factory.create(ipeps.config.model), TAU, ipeps.bond_list, ipeps.site_list)
updater = FastFullUpdater(ipeps, gate, ipeps.config.evolution)
seconds = []
for _ in range(warm_up + timed):
    start = time.perf_counter()
    for link in ipeps.bond_list:
        updater.bond_update(link)
    ipeps.bond_list.reverse()
    seconds.append(time.perf_counter() - start)
filled = min(min(corner.shape) for site in ipeps.site_list for corner in ipeps[site]["C"])
print(statistics.median(seconds[warm_up:]), filled)
