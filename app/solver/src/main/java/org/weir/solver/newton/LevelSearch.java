package org.weir.solver.newton;

import org.jspecify.annotations.Nullable;
import org.weir.solver.kernel.Allocation;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.Certificate;
import org.weir.solver.kernel.Hint;
import org.weir.solver.kernel.Run;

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

    LevelSearch(Run run, Hint warm) {
        this.run = run;
        level = run.problem.level;
        newton = new ProximalNewton(run, warm, warm.levelPrice);
    }

    void solve() {
        Certificate answer = run.certificate;
        run.certify(newton.inner.point.loads, newton.inner.point.prices, newton.inner.arcs);
        boolean converging = true;
        for (int tried = 0; converging && tried < MAX_PRICES && answer.shortfall() > goal(); tried++) {
            double price = newton.inner.arcs.levelPrice;
            Certificate ordinary =
                    new Certificate(run.problem, run.flows, run.guarantees, price, Double.POSITIVE_INFINITY);
            double accuracy = Math.max(ACCURACY * answer.shortfall(), goal() / 4);
            converging = newton.converge(ordinary,
                    scale -> Block.clamp(accuracy, newton.tolerance(0, scale), newton.tolerance(COARSEST_GAP, scale)),
                    point -> ordinary.offer(point.loads, point.prices, newton.inner.arcs, Certificate.NEVER));
            remember(ordinary.best());
            run.certify(blend(ordinary.best()), ordinary.prices(), newton.inner.arcs);
            newton.reprice(nextPrice(price, ordinary.best(), tried));
        }
        if (run.ratesInDoubt) {
            run.ratesInDoubt = newton.settling.isNeeded() && !new LevelSettling(run, newton).settle();
        }
    }

    private double goal() {
        return newton.tolerance(run.effort.gap, run.certificate.scale());
    }

    private void remember(Allocation latest) {
        if (latest.nonReliability > level) {
            over = latest;
        } else {
            under = latest;
        }
        if (over != null && under != null && over.utility <= under.utility) {
            // Only a rough solve can take more risk for less utility.
            over = null;
        }
    }

    /** Gives the blocks the best mixture known to be within the level, or else the latest rates. Returns the loads. */
    private double[] blend(Allocation latest) {
        Allocation low = under == null ? latest : under;
        return blend(run, low, over == null ? low : over);
    }

    /** Gives the blocks the mixture of rates under the level and over it that meets it. Returns the loads. */
    static double[] blend(Run run, Allocation low, Allocation high) {
        // Non-reliability is convex, so the mixture has no more than its share of each.
        double spread = high.nonReliability - low.nonReliability;
        double share = spread > 0 ? (run.problem.level - low.nonReliability) / spread : 0;
        return run.flows.pass((block, tally) -> {
            for (int j = 0; j < block.count; j++) {
                double from = low.rates(block)[j];
                block.rate[j] = from + share * (high.rates(block)[j] - from);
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
