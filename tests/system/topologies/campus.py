"""A script with most of what real ones have. It starts its network as soon as it is loaded."""

import os

from mininet.cli import CLI
from mininet.link import TCLink
from mininet.net import Mininet
from mininet.node import RemoteController

os.system("true")
net = Mininet(link=TCLink, ipBase="192.168.4.0/24")
net.addController("c0", controller=RemoteController)
library, laboratory = net.addSwitch("library0"), net.addSwitch("physics-laboratory")
annex, store = net.addSwitch("annex1"), net.addSwitch("store1")
for name, switch in (("ann", library), ("bob", laboratory), ("eve", store)):
    net.addLink(net.addHost(name), switch)
net.addLink(library, laboratory, params1={"bw": 3}, params2={"bw": 9})
net.addLink(laboratory, annex, bw=4)
net.addLink(laboratory, annex, bw="6 Mbit/s")
net.addLink(annex, store, loss=15, delay="20ms")
net.start()
net["bob"].setIP("192.168.4.77/24")
CLI(net)
net.stop()
