"""The lab: ONOS, Weir and a Mininet network, in namespaces of their own."""
