package org.weir.agent.estimate;

/** The most that an arc of a flow's path was given during a reading, as a part of its capacity. Immutable. */
final class PathLoad {
    /** An arc that carries this part of its capacity may be what holds its flows back. */
    private static final double FULL = 0.985;
    /** Over a whole poll, TCP leaves some of a full arc unused. */
    private static final double FULL_ON_AVERAGE = 0.9;

    private final double load;
    private final boolean sampled;

    PathLoad(double load, Reading reading) {
        this.load = load;
        this.sampled = reading.ofMeter;
    }

    boolean full() {
        return load >= (sampled ? FULL : FULL_ON_AVERAGE);
    }

    /** Returns the part of what passes the flow's meter for which the path has no room. */
    double overflow() {
        return load > 1 ? 1 - 1 / load : 0;
    }
}
