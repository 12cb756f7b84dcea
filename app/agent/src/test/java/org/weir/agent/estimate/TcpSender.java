package org.weir.agent.estimate;

import java.util.ArrayDeque;
import java.util.Deque;

/** One CUBIC connection with selective acknowledgements. Windows are in packets. */
final class TcpSender extends Sender {
    private static final double KEPT = 0.7;
    private static final double CUBIC = 0.4;
    private static final double RENO_GAIN = 3 * (1 - KEPT) / (1 + KEPT);
    private static final double LEAST_TIMEOUT = 0.2;
    private static final double FIRST_WINDOW = 10;

    /** What the application has written, and is not yet on its way. */
    double unsent;

    private final double roundTrip;
    /** For each packet in flight, when it was sent and when it is acknowledged; NaN for a lost one. */
    private final Deque<double[]> flight = new ArrayDeque<>();
    private double window = FIRST_WINDOW;
    private double threshold = Double.POSITIVE_INFINITY;
    private double peak;
    private double reducedAt = -1;
    private double heardAt;
    private double timeout = LEAST_TIMEOUT;
    private int missing;

    TcpSender(SimulatedFlow flow, double roundTrip) {
        super(flow);
        this.roundTrip = roundTrip;
    }

    /** Ends the connection, so that whatever is wanted next starts afresh. */
    void close() {
        wants = 0;
        unsent = 0;
        missing = 0;
        flight.clear();
        window = FIRST_WINDOW;
        threshold = Double.POSITIVE_INFINITY;
    }

    boolean done() {
        return unsent < Simulation.PACKET && flight.isEmpty() && missing == 0;
    }

    @Override
    void send(double now, double step) {
        unsent = wants > 0 ? Math.min(unsent + wants * step, wants) : unsent;
        hear(now);
        if (flight.isEmpty() && missing == 0) {
            heardAt = now;
        }
        // A host link of 100 Mbit/s lets two packets out in a step.
        for (int k = 0; k < 2 && flight.size() + missing + 1 <= window && unsent >= Simulation.PACKET; k++) {
            unsent -= Simulation.PACKET;
            flight.add(new double[] {now, now + roundTrip + sendPacket(now)});
        }
    }

    /** A loss shows only when a later packet is acknowledged, or else by the timeout. */
    private void hear(double now) {
        while (!flight.isEmpty() && !(flight.peek()[1] > now)) {
            double[] packet = flight.remove();
            if (Double.isNaN(packet[1])) {
                missing++;
                continue;
            }
            heardAt = now;
            timeout = LEAST_TIMEOUT;
            if (missing > 0 && packet[0] > reducedAt) {
                reduce(now);
            } else if (2 * (flight.size() + 1) > window) {
                grow(now);
            }
            resend();
        }
        if (missing > 0 && flight.isEmpty() && now - heardAt > timeout + roundTrip) {
            reduce(now);
            resend();
            window = 1;
            timeout *= 2;
        }
    }

    private void resend() {
        unsent += missing * Simulation.PACKET;
        missing = 0;
    }

    private void reduce(double now) {
        peak = window;
        window = Math.max(2, KEPT * window);
        threshold = window;
        reducedAt = now;
    }

    private void grow(double now) {
        double target = peak + CUBIC * Math.pow(now - reducedAt - Math.cbrt(peak * (1 - KEPT) / CUBIC), 3);
        window += window < threshold ? 1 : Math.min(0.5, Math.max(RENO_GAIN, target - window) / window);
    }
}
