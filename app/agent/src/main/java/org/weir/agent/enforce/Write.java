package org.weir.agent.enforce;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** One paced step: a call that may block, and what the enforcer's thread then makes of its result. */
final class Write {

    final Kind kind;
    /** The place of its flow in the switch's list of limits. */
    final int rank;
    /** What it takes from the slow pace, if it makes ONOS poll the switch or leads to a write that does. */
    final double strain;

    private final Supplier<Runnable> call;
    private final Consumer<Throwable> onFailure;

    /** The call runs on the writer's thread, so it must touch nothing of the enforcer's; it returns what may. */
    Write(Kind kind, int rank, double strain, Supplier<Runnable> call, Consumer<Throwable> onFailure) {
        this.kind = kind;
        this.rank = rank;
        this.strain = strain;
        this.call = call;
        this.onFailure = onFailure;
    }

    /** Makes the call, and returns the task that records how it went. */
    Runnable perform() {
        try {
            return call.get();
        } catch (RuntimeException | LinkageError e) {
            return () -> onFailure.accept(e);
        }
    }

    /** In the order in which they go out, so that the limits on an arc never add up to more on the way. */
    enum Kind {
        /** A lower limit, or a first one. */
        DECREASE,
        /** A higher limit, or none any more. */
        INCREASE,
        /** Changes no flow's rate. */
        TIDY
    }
}
