package org.weir.solver.split;

import java.util.function.DoubleUnaryOperator;
import org.weir.solver.kernel.Curve;

/** The proximal point method's outer loop, for one price of non-reliability. */
final class SplitIteration {
    private static final double COLD_LAMBDA = 1;
    private static final double WARM_LAMBDA = 100;
    private static final double MAX_LAMBDA = 1e6;
    /** λ grows fast after fewer than EASY Newton steps, slowly after fewer than HARD, and falls after TOO_HARD. */
    private static final int EASY = 8;
    private static final int HARD = 20;
    private static final int TOO_HARD = 50;
    private static final double FAST_GROWTH = 4;
    private static final double SLOW_GROWTH = 1.5;
    /** The method gives up after so many outer steps that did not take a tenth off the gap. */
    private static final int PATIENCE = 40;
    /** Once the gap is proven, it takes at most so many outer steps for the sake of light flows. */
    private static final int SETTLING_STEPS = 20;
    private static final double ROUNDING = 1e-9;

    private final Bounds bounds;
    private final ProximalStep step;
    private double lambda;

    SplitIteration(Bounds bounds, double riskPrice, SplitStart start, Work work) {
        this.bounds = bounds;
        step = new ProximalStep(bounds, riskPrice, start, work);
        lambda = start.isWarm ? WARM_LAMBDA : COLD_LAMBDA;
    }

    /**
     * Iterates until the certificate's shortfall is within the tolerance for its scale and the rates have settled to
     * this accuracy, or nothing more is gained.
     *
     * @param certified is called after each offer to the certificate
     */
    void converge(SplitCertificate certificate, DoubleUnaryOperator tolerance, double accuracy, Runnable certified) {
        double milestone = Double.POSITIVE_INFINITY;
        int settling = 0;
        for (int fruitless = 0; fruitless < PATIENCE; fruitless++) {
            Routing routing = certificate.feasible(step.senders.rate);
            double[] wanted = certificate.offerPrices(step.prices, step.carriers.riskPrice);
            certificate.offer(routing, tolerance);
            certified.run();
            if (certificate.shortfall() <= tolerance.applyAsDouble(certificate.scale())) {
                if (settling++ == SETTLING_STEPS || hasSettled(routing, wanted, accuracy)) {
                    return;
                }
            } else if (certificate.shortfall() < 0.9 * milestone) {
                milestone = certificate.shortfall();
                fruitless = 0;
            }
            int steps = step.take(lambda, TOO_HARD);
            lambda = Math.min(MAX_LAMBDA, lambda * growthAfter(steps));
        }
    }

    private static double growthAfter(int steps) {
        if (steps < HARD) {
            return steps < EASY ? FAST_GROWTH : SLOW_GROWTH;
        }
        return steps < TOO_HARD ? 1 : 1 / FAST_GROWTH;
    }

    /**
     * Tells whether each scarce arc is full, each flow keeps to its cheapest paths, and each that is strictly concave
     * has what it wants at their price.
     */
    private boolean hasSettled(Routing routing, double[] wanted, double accuracy) {
        for (int arc = 0; arc < step.prices.length; arc++) {
            // All of an arc's error may fall to one small flow, so arcs are held to the square of the accuracy.
            double over = step.loads[arc] - bounds.ceiling[arc];
            double error = step.prices[arc] > step.carriers.kink(arc) ? Math.abs(over) : over;
            if (step.carriers.isOpen(arc) && error > Math.max(ROUNDING, accuracy * accuracy) * bounds.ceiling[arc]) {
                return false;
            }
        }
        for (int flow = 0; flow < wanted.length; flow++) {
            Curve utility = bounds.problem.utility[flow];
            double rate = bounds.paths.total(flow, routing.pathRates);
            boolean isOff = Math.abs(wanted[flow] - rate) > accuracy * Math.max(wanted[flow], rate)
                    && utility.sensitivity(rate) < Double.POSITIVE_INFINITY;
            if (!bounds.fixed[flow] && (isOff || overpays(flow, accuracy))) {
                return false;
            }
        }
        return true;
    }

    private boolean overpays(int flow, double accuracy) {
        double cheapest = bounds.cheapest(flow, step.prices);
        for (int path = bounds.paths.firstPath[flow]; path < bounds.paths.firstPath[flow + 1]; path++) {
            if (step.senders.rate[path] > 0 && bounds.paths.sum(path, step.prices) > (1 + accuracy) * cheapest) {
                return true;
            }
        }
        return false;
    }
}
