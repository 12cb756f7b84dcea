package org.weir.solver;

/** How the flows of one tier share what is left to them. docs/tiers-and-paths.md has examples. */
public enum Fairness {
    /** The rates have the greatest utility minus non-reliability. */
    UTILITY,
    /**
     * Those with the lowest fair share grow first, in a tree of groups. It takes log and steps utilities on one path
     * each. Non-reliability is reported but not weighed, and all prices are 0.
     */
    MAX_MIN
}
