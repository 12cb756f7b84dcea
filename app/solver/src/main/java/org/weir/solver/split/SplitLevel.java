package org.weir.solver.split;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the greatest utility within a level of non-reliability, by searching for that level's price. Each price gives
 * an ordinary problem, and the answer blends one solution over the level with one under it.
 */
final class SplitLevel {
    private static final int MAX_PRICES = 100;
    /** Each ordinary problem is solved to this share of the gap that is left. */
    private static final double ACCURACY = 0.02;
    private static final double COARSEST_GAP = 1e-3;
    private static final double WIDEST_STRIDE = 100;

    private final Bounds bounds;
    private final SplitCertificate certificate;
    private final double gap;
    private final Work work;
    private final Runnable certified;
    /** The guarantees alone, which are within the level. */
    private final Routing least;
    private @Nullable Routing over;
    private @Nullable Routing under;

    SplitLevel(Bounds bounds, SplitCertificate certificate, double gap, Work work, Runnable certified) {
        this.bounds = bounds;
        this.certificate = certificate;
        this.gap = gap;
        this.work = work;
        this.certified = certified;
        least = new Routing(bounds, bounds.leastRates);
    }

    void search(double firstPrice, SplitStart first) {
        SplitStart start = first;
        double price = firstPrice;
        for (int tried = 0; tried < MAX_PRICES && (tried == 0 || certificate.shortfall() > goal(first)); tried++) {
            SplitCertificate ordinary = solveAt(price, start);
            Routing latest = ordinary.best();
            if (latest.nonReliability > bounds.level) {
                over = latest;
            } else {
                under = latest;
            }
            if (over != null && under != null && over.utility <= under.utility) {
                // Only a rough solve can take more risk for less utility.
                over = null;
            }
            price = nextPrice(price, latest, tried);
            Map<String, Double> prices = new HashMap<>();
            for (int arc = 0; arc < latest.loads.length; arc++) {
                prices.put(bounds.problem.arcIds[arc], ordinary.prices()[arc]);
            }
            start = new SplitStart(bounds, price, prices, latest.pathRates);
        }
    }

    private double goal(SplitStart start) {
        return SplitMethod.tolerance(gap, certificate.scale(), start);
    }

    private SplitCertificate solveAt(double price, SplitStart start) {
        SplitCertificate ordinary = new SplitCertificate(bounds, price, Double.POSITIVE_INFINITY, work);
        double allowed = Math.max(ACCURACY * certificate.shortfall(), goal(start) / 4);
        new SplitIteration(new ProximalStep(bounds, price, start, work), ordinary,
                scale -> Math.max(SplitMethod.tolerance(0, scale, start),
                        Math.min(allowed, SplitMethod.tolerance(COARSEST_GAP, scale, start))),
                () -> {
                    certificate.offerPrices(ordinary.prices(), price);
                    certificate.offer(withinLevel(ordinary.best()), scale -> 0);
                    certified.run();
                }).converge();
        return ordinary;
    }

    /** Blends a routing with the last one on the level's other side, so that the blend meets the level. */
    private Routing withinLevel(Routing latest) {
        boolean isOver = latest.nonReliability > bounds.level;
        Routing low = !isOver ? latest : under == null ? least : under;
        Routing high = isOver ? latest : over;
        if (high == null || high.utility <= low.utility) {
            return low;
        }
        // Non-reliability is convex, so the blend has no more than its share of each.
        double share = Math.max(0, bounds.level - low.nonReliability)
                / (high.nonReliability - low.nonReliability);
        double[] rates = new double[low.pathRates.length];
        Arrays.setAll(rates, path -> low.pathRates[path] == high.pathRates[path] ? low.pathRates[path]
                : (1 - share) * low.pathRates[path] + share * high.pathRates[path]);
        return new Routing(bounds, rates);
    }

    private double nextPrice(double price, Routing latest, int tried) {
        if (over != null && under != null) {
            // At this price both are worth the same, so any better solution narrows the gap.
            return (over.utility - under.utility) / (over.nonReliability - under.nonReliability);
        }
        double stride = Math.min(WIDEST_STRIDE, 1 + 0.1 * Math.pow(4, tried));
        if (over == null) {
            return price / stride;
        }
        return price > 0 ? price * stride : latest.size / latest.nonReliability;
    }
}
