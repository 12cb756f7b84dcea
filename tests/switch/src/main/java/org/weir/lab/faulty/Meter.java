package org.weir.lab.faulty;

import java.util.Set;
import org.projectfloodlight.openflow.protocol.OFMeterFlags;

/** A meter with one drop band. */
final class Meter {
    final Set<OFMeterFlags> flags;
    final long kbps;
    final long burstKbit;
    final Counter counter = new Counter();
    final Counter dropped = new Counter();

    Meter(Set<OFMeterFlags> flags, long kbps, long burstKbit) {
        this.flags = flags;
        this.kbps = kbps;
        this.burstKbit = burstKbit;
    }
}
