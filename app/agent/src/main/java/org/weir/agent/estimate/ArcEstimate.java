package org.weir.agent.estimate;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.weir.agent.model.Arc;
import org.weir.agent.model.Settings;
import org.weir.api.ArcInfo.CapacitySource;

/** What is known of one arc. It is never changed once an {@link Estimate} has it. */
public final class ArcEstimate {
    /** Parts of the capacity: less of the others' traffic is noise, and smaller moves of it are skipped. */
    private static final double NOISE = 0.015;
    private static final double CONTRADICTS = 0.1;
    private static final long CONTRADICTION_MILLIS = 60_000;
    private static final double BUSY = 0.9;
    private static final long WATCH_MILLIS = 10_000;

    private Arc arc;
    private Health health;
    private boolean mayLearn;
    private LearntCapacity learnt;
    private PortHistory port = PortHistory.EMPTY;
    private double others;
    private double contradiction;
    private long contradictedUntil;
    private long watchedUntil;

    ArcEstimate(Arc arc, Health health, LearntCapacity learnt) {
        this.arc = arc;
        this.health = health;
        this.learnt = learnt;
    }

    private ArcEstimate(ArcEstimate last) {
        this(last.arc, last.health, last.learnt);
        mayLearn = last.mayLearn;
        port = last.port;
        others = last.others;
        contradiction = last.contradiction;
        contradictedUntil = last.contradictedUntil;
        watchedUntil = last.watchedUntil;
    }

    /** Takes in a cycle's view of the arc. */
    ArcEstimate observed(Arc seen, long nowMillis, Settings settings) {
        ArcEstimate next = new ArcEstimate(this);
        next.arc = seen;
        next.health = settings.learnRisk() ? health.next(seen, nowMillis, settings.riskHalfLife())
                : Health.of(seen, nowMillis, 0, 0);
        next.mayLearn = settings.learnCapacity() && !next.configured();
        next.learnt = next.mayLearn ? learnt : LearntCapacity.NONE;
        next.contradictedUntil = seen.capacity() == arc.capacity() ? contradictedUntil : 0;
        return next;
    }

    /** Takes in the port's history with one more reading, and what {@link ArcSums} says of the flows. */
    ArcEstimate read(PortHistory later, int senders, boolean holdsBack) {
        ArcEstimate next = new ArcEstimate(this);
        next.port = later;
        boolean withinStated = later.typicallySent() < (1 - CONTRADICTS) * stated();
        if (mayLearn && (withinStated || learnt.capacity() > 0)) {
            next.learnt = learnt.next(later, senders, holdsBack);
        }
        boolean beyondStated = later.enough() && later.typicallySent() > (1 + CONTRADICTS) * stated();
        if (!mayLearn && (beyondStated || (withinStated && later.losing()))) {
            next.contradiction = later.typicallySent();
            next.contradictedUntil = later.endMillis() + CONTRADICTION_MILLIS;
        }
        if (later.lastSent() >= BUSY * next.capacity() || (mayLearn && later.suspect())) {
            next.watchedUntil = later.endMillis() + WATCH_MILLIS;
        }
        if (later.enough()) {
            next.followOthers();
        }
        return next;
    }

    ArcEstimate withoutOthers(double rate) {
        ArcEstimate next = new ArcEstimate(this);
        next.port = port.withoutOthers(rate);
        next.followOthers();
        return next;
    }

    private void followOthers() {
        double noise = NOISE * (Double.isFinite(capacity()) ? capacity() : port.typicallySent())
                + Reading.grain(port.spanMillis());
        double seen = port.others() > noise ? port.others() : 0;
        others = seen == 0 || Math.abs(seen - others) > noise ? seen : others;
    }

    private boolean configured() {
        return arc.capacitySource() != CapacitySource.PORT_SPEED && arc.capacitySource() != CapacitySource.UNKNOWN;
    }

    private double stated() {
        return arc.capacitySource() != CapacitySource.UNKNOWN && arc.capacity() > 0 ? arc.capacity()
                : Double.POSITIVE_INFINITY;
    }

    PortHistory port() {
        return port;
    }

    Health health() {
        return health;
    }

    double learnt() {
        return learnt.capacity();
    }

    /** Tells whether nothing would be lost with this estimate, if its arc is down. */
    boolean forgotten(long nowMillis, Duration halfLife) {
        return Health.forgotten(health.seenMillis(), nowMillis, halfLife);
    }

    public Arc arc() {
        return arc;
    }

    /** Returns infinity if it is unknown. */
    public double capacity() {
        return learnt() > 0 ? learnt() : stated();
    }

    /** Returns its capacity, or a little more while a learnt one is tried from above. */
    public double allottable() {
        return learnt() > 0 ? learnt.allottable() : stated();
    }

    public CapacitySource capacitySource() {
        return learnt() > 0 ? CapacitySource.LEARNT : arc.capacitySource();
    }

    /** Tells whether the capacity is configured or learnt. A port's speed may be far above what the arc carries. */
    public boolean capacityTrusted() {
        return learnt() > 0 || configured();
    }

    /** Returns the rate at which its counters have lately contradicted its capacity, or 0. */
    public double contradiction() {
        return port.endMillis() < contradictedUntil ? contradiction : 0;
    }

    /** Returns what it carries, or null if that is not measured yet. */
    public @Nullable Double carried() {
        if (port.measured()) {
            return port.lastSent();
        }
        return arc.carried().known() ? arc.carried().rate() : null;
    }

    /** Returns what seeks it without having passed one of Weir's meters. */
    public double others() {
        return others;
    }

    /** Tells whether its switch gives samples, so that {@link #others} is only seconds old. */
    public boolean sampled() {
        return port.enough() && port.spanMillis() <= FlowEstimate.UNSAMPLED_MILLIS;
    }

    /** Returns the part of the metered flows' traffic that it keeps losing. */
    public double loss() {
        return port.loss();
    }

    /** Tells whether it has lately been full, or may be. */
    public boolean watched() {
        return port.endMillis() < watchedUntil;
    }

    /** Returns the part of its capacity that its errors and flaps say it should be kept near; 1 if it is healthy. */
    public double targetLoad() {
        return health.targetLoad();
    }

    /** Returns the main cause of a target below 1. */
    public String ailment() {
        return health.cause();
    }
}
