package org.weir.solver.utility;

/** A rate that rises with the fair share, in straight steps. These are the utilities that max-min fairness takes. */
public interface BandwidthFunction {
    /** Returns the fair share at which this rate is reached. */
    double shareAt(double rate);

    /** Returns what the rate gains for each unit of fair share, from this rate on. */
    double weightFrom(double rate);

    /** Returns the next rate above this one at which the weight changes; infinity if there is none. */
    double stepEndAfter(double rate);
}
