package org.weir.solver.split;

import java.util.function.BooleanSupplier;

/** Counts a solve's steps and passes, and abandons the step under way when the time is up. */
final class Work {
    int iterations;
    int passes;
    private final BooleanSupplier timeIsUp;
    private boolean armed;

    Work(BooleanSupplier timeIsUp) {
        this.timeIsUp = timeIsUp;
    }

    /** Puts the budget in force. Until there is an answer to return, there is no stopping. */
    void arm() {
        armed = true;
    }

    void beginPass() {
        checkTime();
        passes++;
    }

    void checkTime() {
        if (armed && timeIsUp.getAsBoolean()) {
            throw new TimeIsUp();
        }
    }

    /** Never leaves this package. */
    static final class TimeIsUp extends RuntimeException {
        private static final long serialVersionUID = 1;

        TimeIsUp() {
            super("the budget is spent", null, false, false);
        }
    }
}
