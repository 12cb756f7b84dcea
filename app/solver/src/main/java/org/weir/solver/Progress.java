package org.weir.solver;

/** How far a running solve has come. */
public final class Progress {
    private final double elapsedMillis;
    private final int iterations;
    private final int passes;
    private final double gap;

    Progress(double elapsedMillis, int iterations, int passes, double gap) {
        this.elapsedMillis = elapsedMillis;
        this.iterations = iterations;
        this.passes = passes;
        this.gap = gap;
    }

    public double elapsedMillis() {
        return elapsedMillis;
    }

    public int iterations() {
        return iterations;
    }

    public int passes() {
        return passes;
    }

    /** Returns the gap that the solve would prove if it stopped now. */
    public double gap() {
        return gap;
    }
}
