package org.weir.solver.split;

/** A {@link Response}, ready to be solved with several diagonals. */
interface LinearSystem {
    /**
     * Solves (response + stiffness)·rise = excess. Where the stiffness is infinite, the rise is given and the excess
     * is not read; elsewhere the given rise is a guess.
     */
    void solve(double[] stiffness, double[] excess, double[] rise);

    /** Sets the fall in loads that this rise in prices causes. */
    void multiply(double[] rise, double[] fall);
}
