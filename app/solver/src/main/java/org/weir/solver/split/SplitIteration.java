package org.weir.solver.split;

import java.util.function.DoubleUnaryOperator;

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
    /** Settling gives up after so many outer steps. */
    private static final int SETTLING_STEPS = 100;
    private static final double MAX_SETTLING_LAMBDA = 1e10;
    /** The longer an error lasts, the more of it is blamed on rounding. */
    private static final double FINEST_ROUNDING = 1e-12;
    private static final double ROUNDING_GROWTH = 1.3;
    private static final double COARSEST_ROUNDING = 1e-9;
    /** A long step multiplies the rounding in a price, so the loads are balanced last under one this short. */
    private static final double STEADY_LAMBDA = 100;

    private final ProximalStep step;
    private final SplitCertificate certificate;
    private final DoubleUnaryOperator tolerance;
    private final Runnable certified;
    private double lambda;
    /** The rate that each flow wants at the present prices. */
    private double[] wanted = {};

    /**
     * Begins where the step stands, and offers each point to the certificate.
     *
     * @param tolerance gives the shortfall that is allowed at a scale
     * @param certified is called after each offer
     */
    SplitIteration(ProximalStep step, SplitCertificate certificate, DoubleUnaryOperator tolerance, Runnable certified) {
        this.step = step;
        this.certificate = certificate;
        this.tolerance = tolerance;
        this.certified = certified;
        lambda = step.beganWarm ? WARM_LAMBDA : COLD_LAMBDA;
    }

    /** Iterates until the shortfall is within the tolerance, or nothing more is gained. */
    void converge() {
        double milestone = Double.POSITIVE_INFINITY;
        certify();
        for (int fruitless = 0; fruitless < PATIENCE; fruitless++) {
            if (certificate.shortfall() <= tolerance.applyAsDouble(certificate.scale())) {
                return;
            }
            if (certificate.shortfall() < 0.9 * milestone) {
                milestone = certificate.shortfall();
                fruitless = 0;
            }
            int steps = step.take(lambda, lambda, TOO_HARD);
            lambda = Math.min(MAX_LAMBDA, lambda * growthAfter(steps));
            certify();
        }
    }

    /** Goes on from there until every rate is right, and returns false if they never are. */
    boolean settle() {
        double priceLambda = lambda;
        double rounding = FINEST_ROUNDING;
        for (int taken = 0; taken < SETTLING_STEPS; taken++) {
            Unrest unrest = new Unrest(step, wanted, rounding);
            if (!unrest.inArcs && !unrest.inFlows && certificate.adoptLatest(tolerance)) {
                return true;
            }
            lambda = unrest.inFlows ? lambda : Math.min(lambda, STEADY_LAMBDA);
            int steps = step.take(lambda, priceLambda, TOO_HARD);
            lambda = Math.min(MAX_SETTLING_LAMBDA, lambda * growthAfter(steps));
            priceLambda = Math.min(MAX_SETTLING_LAMBDA, priceLambda * growthAfter(steps));
            rounding = Math.min(COARSEST_ROUNDING, rounding * ROUNDING_GROWTH);
            certify();
        }
        return false;
    }

    private void certify() {
        Routing routing = certificate.feasible(step.senders.rate);
        wanted = certificate.offerPrices(step.prices, step.carriers.riskPrice);
        certificate.offer(routing, tolerance);
        certified.run();
    }

    private static double growthAfter(int steps) {
        if (steps < HARD) {
            return steps < EASY ? FAST_GROWTH : SLOW_GROWTH;
        }
        return steps < TOO_HARD ? 1 : 1 / FAST_GROWTH;
    }
}
