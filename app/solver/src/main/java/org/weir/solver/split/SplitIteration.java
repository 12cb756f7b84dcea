package org.weir.solver.split;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.weir.solver.kernel.Curve;

/** The proximal point method for one price of non-reliability: outer steps, each solved by Newton steps on prices. */
final class SplitIteration {
    private static final double COLD_LAMBDA = 1;
    private static final double WARM_LAMBDA = 100;
    private static final double MAX_LAMBDA = 1e6;
    /** λ grows fast after an inner solve of fewer than EASY steps, slowly below HARD, and otherwise falls. */
    private static final int EASY = 8;
    private static final int HARD = 20;
    private static final double FAST_GROWTH = 4;
    private static final double SLOW_GROWTH = 1.5;
    private static final int MAX_INNER_STEPS = 50;
    /** An inner solve ends when the excess is below this share of the distance moved. */
    private static final double INNER_ACCURACY = 0.5;
    /** A step's length is found when the dual's slope is within this share of its first. */
    private static final double FLAT_ENOUGH = 0.3;
    private static final int MAX_TRIALS = 30;
    /** The method gives up after so many outer steps that did not take a tenth off the gap. */
    private static final int PATIENCE = 40;
    /** Once the gap is proven, it takes at most so many outer steps for the sake of light flows. */
    private static final int SETTLING_STEPS = 20;
    /** An excess below this share of the load is rounding. */
    private static final double ROUNDING = 1e-13;

    private final Bounds bounds;
    private final FlowPaths paths;
    private final Work work;
    private final Senders senders;
    private final Carriers carriers;
    private final Response response;
    private final double[] prices;
    private final double[] pathPrices;
    private final double[] loads;
    private final double[] excess;
    private double lambda;

    SplitIteration(Bounds bounds, double riskPrice, SplitStart start, Work work) {
        this.bounds = bounds;
        this.work = work;
        paths = bounds.paths;
        senders = new Senders(bounds, start.pathRates, start.shares, work);
        carriers = new Carriers(bounds, riskPrice, start.typicalPrices);
        response = new Response(paths, carriers.count);
        prices = start.prices;
        pathPrices = new double[paths.pathCount()];
        Arrays.setAll(pathPrices, path -> paths.sum(path, prices));
        loads = new double[carriers.count];
        paths.load(senders.rate, loads);
        excess = new double[carriers.count];
        lambda = start.isWarm ? WARM_LAMBDA : COLD_LAMBDA;
        carriers.recentre(lambda, prices, loads, loads, senders.recentre(lambda, pathPrices));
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
            double[] truePrices = new double[prices.length];
            Arrays.setAll(truePrices, arc -> carriers.truePrice(arc, prices[arc]));
            Routing routing = certificate.feasible(senders.rate);
            double goal = tolerance.applyAsDouble(routing.size + carriers.riskPrice * routing.nonReliability);
            certificate.offerPrices(truePrices, carriers.riskPrice);
            certificate.offer(routing, goal);
            certified.run();
            if (certificate.shortfall() <= tolerance.applyAsDouble(certificate.scale())) {
                if (settling++ == SETTLING_STEPS || hasSettled(routing, truePrices, accuracy)) {
                    return;
                }
            } else if (certificate.shortfall() < 0.9 * milestone) {
                milestone = certificate.shortfall();
                fruitless = 0;
            }
            outerStep();
        }
    }

    private void outerStep() {
        answer();
        int steps = 0;
        while (steps < MAX_INNER_STEPS && !isBalanced(steps)) {
            newtonStep();
            work.iterations++;
            steps++;
        }
        lambda *= steps < EASY ? FAST_GROWTH : steps < HARD ? SLOW_GROWTH
                : steps < MAX_INNER_STEPS ? 1 : 1 / FAST_GROWTH;
        lambda = Math.min(lambda, MAX_LAMBDA);
        double[] supplies = new double[prices.length];
        Arrays.setAll(supplies, arc -> carriers.supply(arc, prices[arc]));
        carriers.recentre(lambda, prices, supplies, loads, senders.recentre(lambda, pathPrices));
    }

    private boolean isBalanced(int steps) {
        double norm = 0;
        for (int arc = 0; arc < excess.length; arc++) {
            norm += carriers.weigh(arc, excess[arc]);
        }
        return !(norm > 0) || (steps > 0
                && norm <= INNER_ACCURACY * INNER_ACCURACY * (senders.distance() + carriers.distance(prices)));
    }

    private void answer() {
        senders.answer(pathPrices);
        paths.load(senders.rate, loads);
        for (int arc = 0; arc < excess.length; arc++) {
            double over = carriers.excess(arc, prices[arc], loads[arc]);
            excess[arc] = Math.abs(over) > ROUNDING * Math.max(1, lambda / 100) * loads[arc] ? over : 0;
        }
    }

    /** Moves the prices along Newton's direction, by secants on the dual's slope, until that is nearly flat. */
    private void newtonStep() {
        work.beginPass();
        response.linearise(senders, bounds.fixed);
        double[] stiffness = new double[prices.length];
        Arrays.setAll(stiffness,
                arc -> carriers.moves(arc) ? carriers.stiffness(arc, prices[arc]) : Double.POSITIVE_INFINITY);
        double[] step = PriceStep.solve(response, stiffness, excess, work);
        double[] from = prices.clone();
        double first = descent(step);
        double shortLength = 0;
        double shortDescent = first;
        double longLength = 1;
        double longDescent = 0;
        double length = 1;
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            for (int arc = 0; arc < prices.length; arc++) {
                prices[arc] = from[arc] + length * step[arc];
            }
            Arrays.setAll(pathPrices, path -> paths.sum(path, prices));
            answer();
            double descent = descent(step);
            if (Math.abs(descent) <= FLAT_ENOUGH * first || (trial == 0 && descent > 0)) {
                return;
            }
            if (descent > 0) {
                shortLength = length;
                shortDescent = descent;
            } else {
                longLength = length;
                longDescent = descent;
            }
            double share = shortDescent / (shortDescent - longDescent);
            length = shortLength + (longLength - shortLength) * (share > 0.1 ? Math.min(share, 0.9) : 0.1);
        }
    }

    private double descent(double[] step) {
        double sum = 0;
        for (int arc = 0; arc < step.length; arc++) {
            sum += step[arc] * excess[arc];
        }
        return sum;
    }

    /** Tells whether each strictly concave flow has what it wants at these prices, and each scarce arc is full. */
    private boolean hasSettled(Routing routing, double[] truePrices, double accuracy) {
        work.beginPass();
        for (int arc = 0; arc < prices.length; arc++) {
            if (carriers.moves(arc) && carriers.isFull(arc, prices[arc])
                    && bounds.ceiling[arc] - routing.loads[arc] > accuracy * bounds.ceiling[arc]) {
                return false;
            }
        }
        for (int flow = 0; flow < bounds.fixed.length; flow++) {
            Curve utility = bounds.problem.utility[flow];
            double rate = paths.total(flow, routing.pathRates);
            if (!bounds.fixed[flow] && utility.sensitivity(rate) < Double.POSITIVE_INFINITY) {
                double wanted = bounds.within(flow, utility.rateAt(bounds.cheapest(flow, truePrices)));
                if (Math.abs(wanted - rate) > accuracy * Math.max(wanted, rate)) {
                    return false;
                }
            }
        }
        return true;
    }
}
