"""ONOS can leave the choice of meter ids to applications, but only before it has given out any: hence a fresh lab."""

from agreement import await_agreement

from netlab.traffic.streams import await_rates
from netlab.waiting import wait_until


def test_weir_chooses_meter_ids_where_onos_leaves_that_to_applications(start_lab):
    lab = start_lab(topo="single,2")
    lab.onos.configure("org.onosproject.net.meter.impl.MeterManager", userDefinedIndex=True)
    wait_until(lambda: "UserDefinedIndex is enabled" in lab.onos.log(), "ONOS to leave the ids to applications")
    lab.weir.set_policy({"classes": [{"name": "all", "match": {}, "cap": 3}]})
    lab.intents.between("h1", "h2")

    lab.await_limits({("h1", "h2"): 3, ("h2", "h1"): 3})
    assert min(lab.switches["s1"].meters()) > 1000, "ONOS would have counted from 1"
    await_rates([lab.udp("h1", "h2", mbps=8)], 3)
    await_agreement(lab, flows=2, warnings=True)
