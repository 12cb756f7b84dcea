package org.weir.lab.faulty;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The ports, and the imaginary traffic that enters them. It shows in the counters of what it would have crossed. */
final class Ports {
    private static final double BYTES_PER_KBIT = 125;

    private final Faults faults;
    private final Tables tables;
    private final List<Port> ports;
    private long countedUntil = System.nanoTime();

    Ports(int count, long kbps, Tables tables, Faults faults) {
        this.faults = faults;
        this.tables = tables;
        ports = IntStream.rangeClosed(1, count).mapToObj(number -> new Port(number, kbps)).collect(Collectors.toList());
    }

    List<Port> all() {
        return ports;
    }

    void offer(int port, long kbps) {
        checkArgument(exists(port), "There is no port %s", port);
        count();
        ports.get(port - 1).offeredKbps = kbps;
    }

    /** Brings the counters up to now. */
    void count() {
        long now = System.nanoTime();
        double bytesPerKbps = (now - countedUntil) / 1e9 * BYTES_PER_KBIT;
        countedUntil = now;
        double[] queued = new double[ports.size()];
        for (Port port : ports) {
            double offered = port.offeredKbps * bytesPerKbps;
            port.received.add(offered);
            tables.ruleFor(port.number).ifPresent(rule -> {
                rule.counter.add(offered);
                double passed = offered;
                Meter meter = tables.meters().get(rule.meter());
                if (meter != null) {
                    meter.counter.add(offered);
                    passed = faults.metersPassNothing ? 0 : Math.min(offered, meter.kbps * bytesPerKbps);
                    meter.dropped.add(offered - passed);
                }
                if (exists(rule.outPort())) {
                    queued[rule.outPort() - 1] += passed;
                }
            });
        }
        ports.forEach(port -> port.sent.add(Math.min(queued[port.number - 1], port.kbps * bytesPerKbps)));
    }

    private boolean exists(int port) {
        return port >= 1 && port <= ports.size();
    }

    static final class Port {
        final int number;
        final long kbps;
        final Counter received = new Counter();
        final Counter sent = new Counter();
        private long offeredKbps;

        Port(int number, long kbps) {
            this.number = number;
            this.kbps = kbps;
        }
    }
}
