"""Runs Clarabel or Ipopt for the benchmark: interior.py PEER PROBLEM CLOCK.

Each line of input is a number of iterations. It is answered by three lines: the milliseconds, the rates, the prices.
The variables are each rate as a share of its max and each load as a share of its capacity, so the model is well scaled.
"""
import json
import sys
import time
from typing import Callable

import numpy as np
from scipy import sparse

Clock = Callable[[], float]
Result = tuple[float, np.ndarray, np.ndarray]


class Model:
    """Minimise cost·v + curvature·v² / 2 − weight·ln v, with balance·v = 0 and lower <= v <= 1."""

    def __init__(self, problem: dict) -> None:
        arcs, flows = problem["arcs"], problem["flows"]
        number = {arc["id"]: n for n, arc in enumerate(arcs)}
        paths = [[number[arc] for arc in flow["path"]] for flow in flows]
        capacity = np.array([arc["capacity"] for arc in arcs], dtype=float)
        most = np.array([min(flow.get("max", np.inf), capacity[path].min()) for flow, path in zip(flows, paths)])
        crossings = sparse.csc_array((np.ones(sum(map(len, paths))), np.concatenate(paths),
                                      np.cumsum([0] + [len(path) for path in paths])), shape=(len(arcs), len(flows)))
        shares = sparse.diags_array(1 / capacity) @ crossings @ sparse.diags_array(most)
        utilities = [flow.get("utility", {"type": "log"}) for flow in flows]
        risks = [arc.get("nonReliability", {}) for arc in arcs]
        self.capacity, self.most = capacity, most
        self.balance = sparse.hstack([shares, -sparse.eye_array(len(arcs))]).tocoo()
        self.lower = np.r_[[flow.get("min", 0) for flow in flows] / most, np.zeros(len(arcs))]
        self.cost = np.r_[[-u.get("linear", 0) for u in utilities] * most,
                          [risk.get("linear", 0) for risk in risks] * capacity]
        self.curvature = np.r_[np.zeros(len(flows)), [2 * risk.get("quadratic", 0) for risk in risks] * capacity ** 2]
        self.logs = np.flatnonzero([u["type"] == "log" for u in utilities])
        self.weight = np.array([utilities[flow].get("weight", 1) for flow in self.logs], dtype=float)


def clarabel_solve(model: Model, iterations: int, clock: Clock) -> Result:
    """Each logarithm becomes a variable t with (t, 1, v) in an exponential cone. Implied bounds are left out."""
    import clarabel
    arcs, size = model.balance.shape
    logs = len(model.logs)
    each = np.arange(logs)
    identity = sparse.eye_array(size, size + logs).tocsr()
    is_bounded = np.arange(size) < len(model.most)
    is_bounded[model.logs] = model.lower[model.logs] > 0
    cone_rows = sparse.coo_array((-np.ones(2 * logs), (np.r_[3 * each, 3 * each + 2], np.r_[size + each, model.logs])),
                                 shape=(3 * logs, size + logs))
    rows = sparse.csc_matrix(sparse.vstack([model.balance @ identity, identity, -identity[is_bounded], cone_rows]))
    right = np.r_[np.zeros(arcs), np.ones(size), -model.lower[is_bounded], np.tile([0, 1, 0], logs)]
    cones = [clarabel.ZeroConeT(arcs), clarabel.NonnegativeConeT(size + int(is_bounded.sum()))]
    cones += [clarabel.ExponentialConeT()] * logs
    hessian = sparse.csc_matrix(sparse.diags_array(np.r_[model.curvature, np.zeros(logs)]))
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_iter, settings.max_threads = False, iterations, 1
    started = clock()
    found = clarabel.DefaultSolver(hessian, np.r_[model.cost, -model.weight], rows, right, cones, settings).solve()
    return clock() - started, np.array(found.x), np.array(found.z[:arcs])


class IpoptCallbacks:
    """Exact first and second derivatives."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.rows = model.balance.tocsr()

    def objective(self, v: np.ndarray) -> float:
        return (self.model.cost + self.model.curvature * v / 2) @ v - self.model.weight @ np.log(v[self.model.logs])

    def gradient(self, v: np.ndarray) -> np.ndarray:
        slope = self.model.cost + self.model.curvature * v
        slope[self.model.logs] -= self.model.weight / v[self.model.logs]
        return slope

    def constraints(self, v: np.ndarray) -> np.ndarray:
        return self.rows @ v

    def jacobianstructure(self) -> tuple[np.ndarray, np.ndarray]:
        return self.model.balance.row, self.model.balance.col

    def jacobian(self, v: np.ndarray) -> np.ndarray:
        return self.model.balance.data

    def hessianstructure(self) -> tuple[np.ndarray, np.ndarray]:
        return np.arange(len(self.model.cost)), np.arange(len(self.model.cost))

    def hessian(self, v: np.ndarray, multipliers: np.ndarray, factor: float) -> np.ndarray:
        bend = self.model.curvature.copy()
        bend[self.model.logs] += self.model.weight / v[self.model.logs] ** 2
        return factor * bend


IPOPT_OPTIONS = {"print_level": 0, "sb": "yes", "jac_c_constant": "yes", "bound_relax_factor": 0.0}


def ipopt_solve(model: Model, iterations: int, clock: Clock) -> Result:
    import cyipopt
    arcs, size = model.balance.shape
    ipopt = cyipopt.Problem(n=size, m=arcs, problem_obj=IpoptCallbacks(model), lb=model.lower, ub=np.ones(size),
                            cl=np.zeros(arcs), cu=np.zeros(arcs))
    for option, value in {**IPOPT_OPTIONS, "max_iter": iterations}.items():
        ipopt.add_option(option, value)
    started = clock()
    v, found = ipopt.solve((model.lower + 1) / 2)
    return clock() - started, v, found["mult_g"]


def main(peer: str, problem: str, clock: str) -> None:
    with open(problem) as file:
        model = Model(json.load(file))
    solve = {"clarabel": clarabel_solve, "ipopt": ipopt_solve}[peer]
    for line in sys.stdin:
        seconds, v, multipliers = solve(model, int(line), time.process_time if clock == "CPU" else time.perf_counter)
        print(1000 * seconds)
        print(*(v[:len(model.most)] * model.most).tolist())
        print(*(multipliers / model.capacity).tolist(), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
