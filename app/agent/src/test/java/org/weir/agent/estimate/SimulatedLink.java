package org.weir.agent.estimate;

/** A link with a queue that drops at its tail. */
final class SimulatedLink {
    double capacity;
    double queueMegabits = 0.32;
    /** The part of the packets that it loses whatever its load. */
    double loss;
    double dropped;

    private final Odometer sent = new Odometer();
    private final Odometer received = new Odometer();
    private final Odometer polled = new Odometer();
    private double accepted;
    private double freeAt;

    SimulatedLink(double capacity) {
        this.capacity = capacity;
    }

    /** Returns how long the packet waits, or NaN if it is dropped. */
    double carry(double now) {
        if (backlog(now) + Simulation.PACKET > queueMegabits) {
            dropped += Simulation.PACKET;
            return Double.NaN;
        }
        accepted += Simulation.PACKET;
        freeAt = Math.max(now, freeAt) + Simulation.PACKET / capacity;
        return freeAt - now;
    }

    private double backlog(double now) {
        return Math.max(0, freeAt - now) * capacity;
    }

    double sentRate(double now) {
        return rate(sent, now);
    }

    double receivedRate(double now) {
        return rate(received, now);
    }

    double polledRate(double now) {
        return rate(polled, now);
    }

    private double rate(Odometer counter, double now) {
        counter.total = accepted - backlog(now);
        return Math.max(0, counter.rate(now));
    }
}
