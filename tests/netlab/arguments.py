"""The command line of tests/lab."""

import argparse
import math

from netlab.spec import DEFAULT_TOPOLOGY, Spec


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tests/lab", description="ONOS, Weir and a Mininet network, in namespaces of their own. Needs root.",
        epilog="ONOS_HOME names a stock ONOS to run in place of the lab's. WEIR_LAB names a lab, to run several.")
    commands = parser.add_subparsers(dest="action", required=True, metavar="COMMAND")

    up = commands.add_parser("up", help="start the lab; returns once Weir is active and the network is known")
    up.add_argument("--topo", help="any Mininet topology, abilene, fattree, kite, or one of the --custom file's "
                                   f"(default: the file's, or {DEFAULT_TOPOLOGY})")
    up.add_argument("--custom", metavar="FILE",
                    help="a Mininet topology or script, a MiniEdit drawing, or a Topology Zoo graph in GraphML or GML")
    up.add_argument("--bw", metavar="MBPS", type=_rate,
                    help="shape every link that has no rate of its own, and tell ONOS")
    up.add_argument("--nodes", type=int, choices=range(1, 8), default=Spec.nodes, metavar="N",
                    help="the number of ONOS nodes (default: %(default)s)")
    up.add_argument("--without-weir", action="store_true", help="do not install Weir")
    up.add_argument("--without-capacities", action="store_true",
                    help="shape the links but do not tell ONOS their rates, as a Mininet script of your own would")

    connect = commands.add_parser("connect", help="add intents between all hosts, or between two",
                                  usage="%(prog)s [all | A B]")
    connect.add_argument("hosts", nargs="*", metavar="all | A B", help="default: all")

    send = commands.add_parser("send", help="send traffic, and print what arrives",
                               usage="%(prog)s [--seconds N] A B [MBPS] [A B [MBPS] ...]")
    send.add_argument("streams", nargs="+", metavar="A B [MBPS]",
                      help="one TCP connection from host A to host B, or with a rate, UDP")
    send.add_argument("--seconds", type=_seconds, default=10, metavar="N", help="how long (default: %(default)s)")

    onos = commands.add_parser("onos", help="open the ONOS console, or run one command on it")
    onos.add_argument("--node", type=int, default=1, metavar="N", help="the node of a cluster (default: 1)")
    onos.add_argument("command", nargs=argparse.REMAINDER, metavar="COMMAND")

    on = commands.add_parser("on", help="run a shell command on a host or switch, or beside ONOS")
    on.add_argument("node", metavar="NODE", help="such as h1, s1, onos or onos2")
    on.add_argument("command", nargs=argparse.REMAINDER, metavar="COMMAND", help="default: a shell")

    commands.add_parser("netcfg", help="post network configuration").add_argument("file", metavar="FILE")

    link = commands.add_parser("link", help="take a link down, or bring it up")
    link.add_argument("one", metavar="A")
    link.add_argument("other", metavar="B")
    link.add_argument("state", choices=("up", "down"))

    commands.add_parser("down", help="stop the lab, and remove all of it but its logs")
    commands.add_parser("demo", help="share the congested Abilene backbone, and measure the result")
    commands.add_parser("pictures", help="take the manual's pictures of Weir's page, on a loaded Abilene backbone")
    return parser.parse_args()


def _rate(text: str) -> float:
    try:
        if math.isfinite(mbps := float(text)) and mbps >= 0.01:
            return mbps
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of Mbit/s, 0.01 or more")


def _seconds(text: str) -> int:
    if text.isdecimal() and int(text):
        return int(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of seconds, 1 or more")
