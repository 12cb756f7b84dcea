package org.weir.benchmarks.solver;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.weir.solver.Solution;
import org.weir.solver.Status;

/** The last solve of an iteration and the yardstick timed right after it. JMH reports each field by its name. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Reading {
    public double millis;
    public double yardstickMillis;
    public double passes;
    public double gap;
    /** 1 if the status is not optimal. */
    public double unfinished;
    /** Set only where the yardstick is another solver. */
    public double yardstickGap;

    void take(Solution solution, double yardstick) {
        millis = solution.solveMillis();
        yardstickMillis = yardstick;
        passes = solution.passes();
        gap = solution.gap();
        unfinished = solution.status() == Status.OPTIMAL ? 0 : 1;
    }
}
