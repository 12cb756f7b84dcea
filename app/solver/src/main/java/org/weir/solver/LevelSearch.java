package org.weir.solver;

import org.jspecify.annotations.Nullable;

/**
 * Finds the greatest utility within a level of non-reliability, by searching for the price of that level. Each price
 * gives an ordinary problem, solved warm from the last. The answer blends one solution over the level with one under
 * it, because with linear functions no single price need give the level exactly.
 */
final class LevelSearch {
    private static final int MAX_PRICES = 200;
    /** Each ordinary problem is solved to this share of the gap that is left. */
    private static final double ACCURACY = 0.02;
    private static final double COARSEST_GAP = 1e-3;
    private static final double WIDEST_STRIDE = 100;

    private final Run run;
    private final ProximalNewton newton;
    private final double level;
    private @Nullable Allocation over;
    private @Nullable Allocation under;

    LevelSearch(Run run, WarmStart warm) {
        this.run = run;
        level = run.problem.maxNonReliability().orElseThrow();
        newton = new ProximalNewton(run, warm, warm.levelPrice());
    }

    void solve() {
        run.certify(newton.point().loads, newton.point().prices, newton.arcs());
        for (int tried = 0; tried < MAX_PRICES && !newton.proves(run.certificate, run.options.gap()); tried++) {
            double price = newton.arcs().levelPrice;
            Certificate ordinary = solveAt(price);
            if (ordinary.best().nonReliability > level) {
                over = ordinary.best();
            } else {
                under = ordinary.best();
            }
            if (over != null && under != null && over.utility <= under.utility) {
                // Only a rough solve can take more risk for less utility.
                over = null;
            }
            run.certify(blend(ordinary.best()), ordinary.prices(), newton.arcs());
            newton.reprice(nextPrice(price, ordinary.best(), tried));
        }
    }

    private Certificate solveAt(double price) {
        Certificate ordinary = new Certificate(run.problem, run.flows, run.guarantees, price, Double.POSITIVE_INFINITY);
        double gap = Math.min(COARSEST_GAP, ACCURACY * newton.strictGap(run.certificate));
        // The ordinary problem's scale also counts the price of its non-reliability.
        double size = run.certificate.scale();
        double share = size > 0 ? size / (size + price * level) : 1;
        newton.converge(ordinary, share * Math.max(gap, run.options.gap() / 4), point -> {
            ordinary.offerPrices(point.prices, newton.arcs());
            ordinary.offerRates(point.loads);
        });
        return ordinary;
    }

    /** Gives the blocks the best mixture known to be within the level, or else the latest rates. Returns the loads. */
    private double[] blend(Allocation latest) {
        Allocation low = under == null ? latest : under;
        Allocation high = over == null ? low : over;
        // Non-reliability is convex, so the mixture has no more than its share of each.
        double spread = high.nonReliability - low.nonReliability;
        double share = spread > 0 ? (level - low.nonReliability) / spread : 0;
        return run.flows.pass((block, tally) -> {
            for (int j = 0; j < block.count; j++) {
                double from = low.rates[block.index][j];
                block.rate[j] = from + share * (high.rates[block.index][j] - from);
            }
            block.paths.spread(block.rate, tally.byArc);
        }).byArc.clone();
    }

    private double nextPrice(double price, Allocation latest, int tried) {
        if (over != null && under != null) {
            // At this price both are worth the same, so any better solution narrows the gap.
            return (over.utility - under.utility) / (over.nonReliability - under.nonReliability);
        }
        // With log utilities the non-reliability goes as 1 ÷ price. Stride past that guess, and further each time.
        double floor = run.guarantees.nonReliability;
        double ratio = level > floor ? Math.max(0, latest.nonReliability - floor) / (level - floor) : 0;
        double stride = Block.clamp(Math.pow(ratio, Math.pow(2, tried + 1.0)), 1 / WIDEST_STRIDE, WIDEST_STRIDE);
        return price > 0 || ratio <= 1 ? price * stride : latest.size / latest.nonReliability;
    }
}
