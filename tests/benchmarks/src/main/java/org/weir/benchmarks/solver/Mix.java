package org.weir.benchmarks.solver;

/** The utilities of a generated problem. A mixed one has all four types, and some guarantees. */
public enum Mix { LOG, MIXED, LINEAR }
