"""The Atomix storage node that an ONOS cluster needs. It runs from the jars of the ONOS release."""

from pathlib import Path

from netlab.controller.onos import JDK_17_OPTIONS, STORAGE_ID, STORAGE_PORT
from netlab.machine.sandbox import Sandbox
from netlab.network.wiring import node_address
from netlab.waiting import wait_until

_LIBRARIES = (
    "system/io/atomix", "system/io/netty", "system/io/github/classgraph", "system/com/esotericsoftware",
    "system/com/google/guava", "system/com/typesafe", "system/org/objenesis", "system/org/ow2/asm",
    "system/org/apache/commons", "system/org/ops4j/pax/logging/pax-logging-api", "lib/boot",
)


def start(sandbox: Sandbox, release: Path) -> None:
    jars = [str(jar) for folder in _LIBRARIES for jar in sorted(release.glob(f"apache-karaf-*/{folder}/**/*.jar"))]
    opened = [f"--add-opens=java.base/{package}=ALL-UNNAMED"
              for package in ("java.lang", "java.nio", "java.util", "sun.nio.ch")]
    sandbox.start_daemon(STORAGE_ID, [
        "java", "-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", *JDK_17_OPTIONS, *opened,
        "-Dorg.ops4j.pax.logging.DefaultServiceLog.level=INFO", "-classpath", ":".join(jars),
        str(Path(__file__).with_name("StorageNode.java")),
        STORAGE_ID, node_address(0), str(STORAGE_PORT), str(sandbox.scratch / STORAGE_ID)])
    log = sandbox.folder / f"{STORAGE_ID}.log"
    wait_until(lambda: log.is_file() and "ready" in log.read_text().splitlines(),
               f"the cluster's storage to start (see {log})", timeout=180)
