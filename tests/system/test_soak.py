"""Seeded faults and intent churn end in agreement, with no growth in heap or threads.

WEIR_SOAK_SECONDS sets the length and WEIR_SOAK_SEED the seed. Run pytest with -s to see the figures.
"""

import itertools
import os
import random
import re
import time
from collections import Counter
from dataclasses import dataclass

import routes
from agreement import await_agreement

SECONDS = float(os.environ.get("WEIR_SOAK_SECONDS", 24))
SEED = int(os.environ.get("WEIR_SOAK_SEED", 1))

STANDING = [("h1", "h4"), ("h2", "h5"), ("h3", "h8")]
CHURNING = [pair for pair in itertools.combinations([f"h{number}" for number in range(1, 9)], 2)
            if pair not in STANDING]
LINKS = [("s1", "s2"), ("s1", "s3"), ("s2", "s3"), ("s2", "s4")]
STEP_SECONDS = 0.4
ROUND_SECONDS = 120
LONG_ENOUGH_FOR_A_CRASH = 600

# What one moment may hold more than another: a cycle under way, and ONOS's caches and pools filling to their bounds.
SPARE_WEIR_BYTES = 16 << 10
SPARE_HEAP_BYTES = 24 << 20
SPARE_THREADS = 100


class Mischief:
    """Each step is one change of intents, or one fault that stays until another step or calm() ends it."""

    def __init__(self, lab):
        self.done = Counter()
        self._lab = lab
        self._chance = random.Random(SEED)
        self._installed = set()
        self._steps = {self._toggle_intent: 12, self._toggle_link: 3, self._change_policy: 2, self._delete_meter: 2,
                       self._alter_meter: 2, self._withdraw_meter: 1, self._restart_switch: 1, self._cut_off_switch: 1,
                       self._change_demand: 1}

    def run(self, seconds):
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            step = self._chance.choices(list(self._steps), list(self._steps.values()))[0]
            # A generator of its own, so that what a step finds on a switch does not shift the steps after it.
            step(random.Random(self._chance.random()))
            self.done[step.__name__.strip("_")] += 1
            time.sleep(STEP_SECONDS)

    def calm(self):
        """Ends all faults, and checks the state that the churn has left."""
        lab = self._lab
        lab.set_links(lab.layout.links, up=True)
        for switch in lab.switches.values():
            if switch.is_disconnected():
                switch.reconnect()
        lab.await_network()
        lab.intents.await_installed(*("-".join(pair) for pair in [*STANDING, *self._installed]))
        self.done["routes_checked"] += await_agreement(lab, flows=2 * (len(STANDING) + len(self._installed)))

    def reset(self):
        """Returns to the standing intents alone, one of them on a route."""
        self._lab.intents.withdraw_all()
        self._installed.clear()
        self._lab.weir.configure(followDemand=False, learnRisk=False)
        self._lab.weir.set_policy(routes.policy())
        for pair in STANDING:
            self._lab.intents.between(*pair)
        routes.await_detour(self._lab)
        await_agreement(self._lab, flows=2 * len(STANDING))
        self._lab.weir.configure(learnRisk=True)

    def crash(self):
        self._lab.onos.kill()
        self._lab.onos.start()
        self._lab.weir.await_active()
        self._lab.await_network()
        self.done["crash"] += 1

    def _toggle_intent(self, chance):
        one, two = pair = chance.choice(CHURNING)
        hosts = self._lab.hosts
        if pair in self._installed:
            self._lab.intents.withdraw(f"{one}-{two}")
        else:
            self._lab.intents.add({"type": "HostToHostIntent", "key": f"{one}-{two}", "one": hosts[one].id,
                                   "two": hosts[two].id}, wait=False)
        self._installed ^= {pair}

    def _toggle_link(self, chance):
        self._lab.link(*chance.choice(LINKS), up=chance.random() < 0.75)

    def _change_policy(self, chance):
        favoured = {"name": "favoured", "match": {"src": f"10.0.0.{chance.randint(1, 8)}"},
                    "weight": chance.randint(1, 5), "cap": chance.randint(1, 9)}
        rest = {"name": "rest", "match": {}, "route": chance.choice(["intent", "best", "best", "split"])}
        self._lab.weir.set_policy({"classes": [favoured, rest]})

    def _change_demand(self, chance):
        # With fixed shares the flows contend without traffic, and so they move.
        self._lab.weir.configure(followDemand=chance.random() < 0.3)

    def _delete_meter(self, chance):
        for switch, meter in self._some_meter(chance):
            switch.ofctl("del-meter", f"meter={meter}")

    def _alter_meter(self, chance):
        for switch, meter in self._some_meter(chance):
            # The meter may be gone by now.
            self._lab.on(switch.name, f"ovs-ofctl -O OpenFlow13 mod-meter {switch.name} "
                                      f"meter={meter},kbps,band=type=drop,rate=77000")

    def _withdraw_meter(self, chance):
        for switch, meter in self._some_meter(chance):
            self._lab.onos.rest.request("DELETE", f"meters/{switch.id}/{meter}")

    def _restart_switch(self, chance):
        self._some_switch(chance).restart()

    def _cut_off_switch(self, chance):
        for switch in self._lab.switches.values():
            if switch.is_disconnected():
                switch.reconnect()
                return
        self._some_switch(chance).disconnect()

    def _some_switch(self, chance):
        return chance.choice(list(self._lab.switches.values()))

    def _some_meter(self, chance):
        switch = self._some_switch(chance)
        meters = sorted(switch.meters())
        return [(switch, chance.choice(meters))] if meters else []


@dataclass(frozen=True)
class Footprint:
    """What ONOS's JVM holds after a full collection."""

    heap: int
    weir_heap: int
    threads: int
    weir_threads: list[str]


def footprint(lab):
    def jcmd(command):
        outcome = lab.on("onos", f"jcmd $(cat {lab.onos.home}/apache-karaf-*/karaf.pid) {command}")
        assert outcome.status == 0, outcome.output
        return outcome.output

    sizes = re.findall(r"^ *\d+: +\d+ +(\d+) +(\S+)", jcmd("GC.class_histogram"), re.MULTILINE)
    threads = re.findall(r'^"([^"]*)"', jcmd("Thread.print"), re.MULTILINE)
    # The history of cycles grows until it reaches its bound.
    own = [int(size) for size, name in sizes if "org.weir." in name and "Cycle" not in name]
    assert own, "the heap holds nothing of Weir's"
    return Footprint(sum(int(size) for size, _ in sizes), sum(own), len(threads),
                     sorted(name for name in threads if name.startswith("weir")))


def test_faults_and_churn_end_in_agreement_and_leak_nothing(lab):
    mischief = Mischief(lab)

    def soak(seconds):
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            mischief.run(min(left, ROUND_SECONDS))
            mischief.calm()
        mischief.reset()
        return footprint(lab)

    mischief.reset()
    if SECONDS >= LONG_ENOUGH_FOR_A_CRASH:
        # It comes first, as it would wipe out any growth.
        mischief.crash()
        mischief.reset()
    warm = soak(SECONDS / 3)
    last = soak(SECONDS * 2 / 3)
    print(f"\nseed {SEED}, {SECONDS:g} s: {dict(mischief.done)}\nafter a third: {warm}\nat the end:    {last}")

    assert lab.weir.status()["failedCycles"] == 0
    assert last.weir_threads == warm.weir_threads
    assert last.threads <= warm.threads + SPARE_THREADS
    assert last.weir_heap <= warm.weir_heap + SPARE_WEIR_BYTES
    assert last.heap <= warm.heap + SPARE_HEAP_BYTES
