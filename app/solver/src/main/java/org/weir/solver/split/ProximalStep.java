package org.weir.solver.split;

/** The prices and rates as they stand, and the Newton steps that bring them into balance within one outer step. */
final class ProximalStep {
    /** It is solved when the imbalance is below this share of the distance moved, both in the proximal metric. */
    private static final double ACCURACY = 0.5;
    /** That metric hardly sees a cheap arc, so each must also be in balance to this share of its room. */
    private static final double ARC_ACCURACY = 0.05;
    /** A step's length is found when the dual's slope is within this share of its first. */
    private static final double FLAT_ENOUGH = 0.3;
    private static final int MAX_TRIALS = 30;
    /** An excess below this share of the load is rounding, and so is this share of a stride times its price. */
    private static final double ROUNDING = 1e-13;
    private static final double STRIDE_ROUNDING = 1e-15;

    final Bounds bounds;
    final boolean beganWarm;
    final double[] prices;
    final double[] pathPrices;
    final double[] loads;
    final Senders senders;
    final Carriers carriers;

    private final PathTree tree;
    private final Work work;
    private final Response response;
    private double lambda;

    ProximalStep(Bounds bounds, double riskPrice, SplitStart start, Work work) {
        this.bounds = bounds;
        this.work = work;
        beganWarm = start.isWarm;
        tree = bounds.tree;
        senders = new Senders(bounds, start.pathRates, start.shares, work);
        carriers = new Carriers(bounds, riskPrice, start.typicalPrices);
        response = new Response(bounds);
        prices = start.prices;
        pathPrices = bounds.pathPrices(prices);
        loads = bounds.loads(senders.rate);
    }

    /** Takes one outer step, of these lengths for rates and for prices. Returns how many Newton steps that took. */
    int take(double rateLambda, double priceLambda, int mostSteps) {
        lambda = rateLambda;
        carriers.recentre(priceLambda, prices, loads, senders.recentre(lambda, pathPrices));
        answer();
        int steps = 0;
        while (steps < mostSteps && (steps == 0 || !isBalanced()) && newtonStep()) {
            work.iterations++;
            steps++;
        }
        return steps;
    }

    private boolean isBalanced() {
        double norm = 0;
        for (int arc = 0; arc < prices.length; arc++) {
            if (carriers.isOpen(arc) && excess(arc) != 0) {
                double rise = carriers.clearingRise(arc, prices[arc], loads[arc], carriers.damping[arc]);
                if (Math.abs(rise) * carriers.damping[arc] > ARC_ACCURACY * carriers.room(arc)) {
                    return false;
                }
                norm += carriers.damping[arc] * rise * rise;
            }
        }
        return norm <= ACCURACY * ACCURACY * (senders.distance() + carriers.distance(prices));
    }

    private void answer() {
        senders.answer(pathPrices);
        tree.load(senders.rate, loads);
    }

    /** Returns false if no direction lowers the dual. */
    private boolean newtonStep() {
        work.beginPass();
        PriceStep directions = new PriceStep(carriers, prices, loads, senders, response);
        double[] step = directions.newton(work);
        if (!(descent(step) > 0)) {
            step = directions.arcByArc();
        }
        boolean descends = descent(step) > 0;
        if (descends) {
            search(step);
        }
        return descends;
    }

    /** Moves the prices by the step or, by secants on the dual's slope, until that is nearly flat. */
    private void search(double[] step) {
        double[] from = prices.clone();
        double first = descent(step);
        double shorter = 0;
        double shorterDescent = first;
        double longer = 1;
        double longerDescent = 0;
        double length = 1;
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            for (int arc = 0; arc < prices.length; arc++) {
                prices[arc] = Math.max(carriers.floor[arc], from[arc] + length * step[arc]);
            }
            tree.sums(prices, pathPrices);
            answer();
            double descent = descent(step);
            if (Math.abs(descent) <= FLAT_ENOUGH * first || (trial == 0 && descent > 0)) {
                return;
            }
            if (descent > 0) {
                shorter = length;
                shorterDescent = descent;
            } else {
                longer = length;
                longerDescent = descent;
            }
            double share = shorterDescent / (shorterDescent - longerDescent);
            length = shorter + (longer - shorter) * (share > 0.1 ? Math.min(share, 0.9) : 0.1);
        }
    }

    /** Returns how fast the dual falls along the step. */
    private double descent(double[] step) {
        double sum = 0;
        for (int arc = 0; arc < step.length; arc++) {
            sum += step[arc] == 0 ? 0 : step[arc] * excess(arc);
        }
        return sum;
    }

    private double excess(int arc) {
        double excess = carriers.excess(arc, prices[arc], loads[arc]);
        return Math.abs(excess) > (ROUNDING + STRIDE_ROUNDING * lambda) * loads[arc] ? excess : 0;
    }
}
