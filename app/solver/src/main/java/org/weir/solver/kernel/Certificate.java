package org.weir.solver.kernel;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The best feasible rates and the best prices offered so far. Any prices bound the optimum, so the two prove a gap
 * whatever the method did to find them.
 */
public final class Certificate {
    /** For {@link #offer}: no pair is kept unless it is the best. */
    public static final DoubleUnaryOperator NEVER = scale -> Double.NaN;

    private final FlatProblem problem;
    private final Flows flows;
    private final Guarantees guarantees;
    /** What the objective charges for a unit of non-reliability. */
    private final double charge;
    private final double level;
    /** The share of each arc's load above its guarantees that fits. */
    private final double[] fit;

    private @Nullable Allocation best;
    private @Nullable Allocation spare;
    private final double[] prices;
    private double levelPrice;
    /** No feasible rates have a greater objective than this. */
    private double bound = Double.POSITIVE_INFINITY;

    /** Certifies the greatest utility − charge·non-reliability whose non-reliability is within the level. */
    public Certificate(FlatProblem problem, Flows flows, Guarantees guarantees, double charge, double level) {
        this.problem = problem;
        this.flows = flows;
        this.guarantees = guarantees;
        this.charge = charge;
        this.level = level;
        fit = new double[problem.arcCount()];
        prices = new double[problem.arcCount()];
        levelPrice = charge;
    }

    /** Returns the best rates. Some must have been offered. */
    public Allocation best() {
        return Objects.requireNonNull(best);
    }

    public double[] prices() {
        return prices;
    }

    public double levelPrice() {
        return levelPrice;
    }

    /** Returns how far the best rates' objective may be from the optimum. */
    public double shortfall() {
        return shortfall(best());
    }

    public double scale() {
        return scale(best());
    }

    public double gap() {
        return gap(best());
    }

    /** Keeps these prices if they give a tighter bound. The arcs say what they pay for non-reliability. */
    public void offerPrices(double[] offered, Arcs arcs) {
        keepIfTighter(offered, arcs, bound(offered, arcs, flows.pass((block, tally) -> gain(block, offered, tally))));
    }

    /**
     * Offers these prices, and the blocks' rates, which cause these loads. The rates are made feasible first: each
     * flow's rate above its min shrinks by the worst overload on its path. Each is kept if it is the best.
     *
     * @param enough by the scale, a shortfall within which each is kept even if it is not the best
     * @return whether the rates are within that shortfall
     */
    public boolean offer(double[] loads, double[] offered, Arcs arcs, DoubleUnaryOperator enough) {
        measureFit(loads);
        Allocation offer = spare != null ? spare : new Allocation(flows, fit.length);
        Tally total = flows.pass((block, tally) -> {
            gain(block, offered, tally);
            double[] rate = offer.rates[block.index];
            shrink(block, rate, tally);
            block.paths.spread(rate, tally.byArc);
            tally.utility += block.utility(rate, tally.scratch);
            tally.size += block.size(rate, tally.scratch);
        });
        System.arraycopy(total.byArc, 0, offer.loads, 0, fit.length);
        offer.utility = total.utility;
        offer.size = total.size;
        offer.nonReliability = problem.nonReliability(offer.loads);
        double offeredBound = bound(offered, arcs, total);
        double allowed = enough.applyAsDouble(scale(offer));
        if (offeredBound - objective(offer) <= allowed) {
            bound = Double.POSITIVE_INFINITY;
        }
        keepIfTighter(offered, arcs, offeredBound);
        boolean suffices = shortfall(offer) <= allowed;
        if (suffices || best == null || (objective(offer) >= objective(best) && gap(offer) <= gap(best))) {
            spare = best;
            best = offer;
        } else {
            spare = offer;
        }
        return suffices;
    }

    private static void gain(Block block, double[] prices, Tally tally) {
        double[] price = tally.byPath;
        double[] rate = tally.byFlow;
        block.paths.sum(prices, price);
        block.choose(price, block.max, rate);
        for (int j = 0; j < block.count; j++) {
            price[j] *= rate[j];
        }
        tally.surplus += block.utility(rate, tally.scratch) - Tally.sum(price, block.count);
    }

    private void shrink(Block block, double[] feasible, Tally tally) {
        double[] share = tally.byPath;
        double[] rate = block.rate;
        block.paths.least(fit, 1, share, tally.scratch);
        for (int j = 0; j < block.count; j++) {
            feasible[j] = block.min[j] + share[j] * (rate[j] - block.min[j]);
        }
        block.clampAll(feasible, block.max);
        if (Double.isNaN(Tally.sum(feasible, block.count))) {
            // Numbers beyond a double's range cause this.
            System.arraycopy(block.min, 0, feasible, 0, block.count);
        }
    }

    private double bound(double[] offered, Arcs arcs, Tally total) {
        double value = total.surplus;
        for (int arc = 0; arc < offered.length; arc++) {
            value += arcs.bestProfit(arc, offered[arc]);
        }
        if (arcs.levelPrice > charge) {
            value += (arcs.levelPrice - charge) * level;
        }
        // Minus infinity can only come from an overflow, and proves nothing.
        return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
    }

    private void keepIfTighter(double[] offered, Arcs arcs, double offeredBound) {
        if (offeredBound < bound) {
            bound = offeredBound;
            levelPrice = arcs.levelPrice;
            System.arraycopy(offered, 0, prices, 0, prices.length);
        }
    }

    private void measureFit(double[] loads) {
        double[] base = guarantees.loads;
        double linear = 0;
        double quadratic = 0;
        Arrays.fill(fit, 1);
        for (int arc = 0; arc < fit.length; arc++) {
            double above = Math.max(0, loads[arc] - base[arc]);
            double room = guarantees.ceiling[arc] - base[arc];
            if (above > room || Double.isNaN(above)) {
                fit[arc] = room / above;
                above = room;
            }
            linear += (problem.linear[arc] + 2 * problem.quadratic[arc] * base[arc]) * above;
            quadratic += problem.quadratic[arc] * above * above;
        }
        double allowance = Math.max(0, level - guarantees.nonReliability);
        if (linear + quadratic > allowance) {
            // The share s of what is above the guarantees adds linear·s + quadratic·s² of non-reliability.
            double root = Math.hypot(linear, 2 * Math.sqrt(quadratic) * Math.sqrt(allowance));
            double share = 2 * allowance / (linear + root);
            for (int arc = 0; arc < fit.length; arc++) {
                fit[arc] *= problem.isRisky(arc) ? share : 1;
            }
        }
    }

    private double objective(Allocation allocation) {
        return allocation.utility - charge * allocation.nonReliability;
    }

    private double shortfall(Allocation allocation) {
        double shortfall = bound - objective(allocation);
        return Double.isNaN(shortfall) ? Double.POSITIVE_INFINITY : Math.max(0, shortfall);
    }

    private double scale(Allocation allocation) {
        return allocation.size + charge * allocation.nonReliability;
    }

    private double gap(Allocation allocation) {
        double gap = shortfall(allocation) / Math.max(1, scale(allocation));
        return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
    }
}
