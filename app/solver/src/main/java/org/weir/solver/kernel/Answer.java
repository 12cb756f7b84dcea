package org.weir.solver.kernel;

/** What a method found. The method fills it in; once it is returned, nobody writes to it. */
public final class Answer {
    /** By flow. */
    public final double[] rates;
    /** By arc. */
    public final double[] loads;
    public final double[] prices;

    /** By path, which is by flow unless a flow has several. */
    public double[] pathRates;
    /** Whether all that was asked is proven. */
    public boolean proven;
    /** Whether the deadline ended the solve. */
    public boolean expired;
    /** Not empty if the problem is infeasible. */
    public int[] arcsAtFault = {};
    public double utility;
    public double gap = Double.POSITIVE_INFINITY;
    public double levelPrice = 1;
    public int iterations;
    public int passes;

    public Answer(double[] rates, double[] loads, double[] prices) {
        this.rates = rates;
        pathRates = rates;
        this.loads = loads;
        this.prices = prices;
    }
}
