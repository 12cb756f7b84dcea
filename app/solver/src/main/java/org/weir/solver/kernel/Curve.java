package org.weir.solver.kernel;

/** What the methods need to know of a utility: a concave function of the rate, with a continuous derivative. */
public interface Curve {
    double value(double rate);

    /** Returns the derivative at a rate. */
    double marginal(double rate);

    /** Returns the least rate, up to infinity, that gains most at a price of 0 or more. */
    double rateAt(double price);

    /** Returns how fast the best rate falls as the price rises, at this rate: −1 over the second derivative. */
    double sensitivity(double rate);

    /** Returns what this rate adds to the scale that makes the gap relative. */
    default double size(double rate) {
        return rate > 0 ? rate * marginal(rate) : 0;
    }

    /** Tells whether this price leaves the best rate open, or nearly so. */
    default boolean isTiedAt(double price) {
        return false;
    }

    /** Returns the kind of block that holds flows with this utility. The plain one takes any strictly concave curve. */
    default Block.Form form() {
        return CurveBlock.FORM;
    }
}
