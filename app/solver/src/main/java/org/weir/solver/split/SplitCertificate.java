package org.weir.solver.split;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Curve;
import org.weir.solver.kernel.FlatProblem;

/**
 * The best feasible rates and the best prices offered so far. The bound prices each flow at its cheapest path, so the
 * two prove a gap whatever the method did to find them.
 */
final class SplitCertificate {
    /** Guarantees alone may overload an arc by this share: where they fill it, nothing else can give way. */
    private static final double ROUNDING = 1e-10;

    private final Bounds bounds;
    private final FlatProblem problem;
    private final FlowPaths paths;
    private final Work work;
    /** What the objective charges for a unit of non-reliability, and how much of it is allowed. */
    private final double charge;
    private final double level;

    private Routing best;
    private double[] prices;
    private double levelPrice;
    private double bound = Double.POSITIVE_INFINITY;
    /** What was offered last, be it the best or not. */
    private Routing latest;
    private double[] latestPrices;
    private double latestBound = Double.POSITIVE_INFINITY;

    SplitCertificate(Bounds bounds, double charge, double level, Work work) {
        this.bounds = bounds;
        this.charge = charge;
        this.level = level;
        this.work = work;
        problem = bounds.problem;
        paths = bounds.paths;
        best = new Routing(bounds, bounds.leastRates);
        prices = new double[problem.arcCount()];
        levelPrice = charge;
        latest = best;
        latestPrices = prices;
    }

    Routing best() {
        return best;
    }

    double[] prices() {
        return prices;
    }

    /** Returns how far the best rates' objective may be from the optimum. */
    double shortfall() {
        return shortfall(best);
    }

    double scale() {
        return scale(best);
    }

    double gap() {
        double gap = shortfall() / Math.max(1, scale());
        return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
    }

    /**
     * Keeps these prices, which pay so much for a unit of non-reliability, if they give a tighter bound. Returns the
     * rate that each flow wants at them.
     */
    double[] offerPrices(double[] offered, double riskPrice) {
        work.beginPass();
        double[] wanted = new double[problem.flowCount()];
        double[] pathPrices = bounds.pathPrices(offered);
        double value = riskPrice > charge ? (riskPrice - charge) * level : 0;
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            Curve utility = problem.utility[flow];
            if (!bounds.fixed[flow]) {
                double price = bounds.cheapest(flow, pathPrices);
                wanted[flow] = bounds.within(flow, utility.rateAt(price));
                double rate = Math.min(bounds.reach[flow], wanted[flow]);
                value += utility.value(rate) - price * rate;
            }
        }
        for (int arc = 0; arc < offered.length; arc++) {
            double margin = offered[arc] - riskPrice * problem.linear[arc];
            double curve = riskPrice * problem.quadratic[arc];
            double load = Math.max(bounds.fixedLoads[arc],
                    margin > 0 ? Math.min(bounds.ceiling[arc], margin / (2 * curve)) : 0);
            value += offered[arc] * (load - bounds.fixedLoads[arc]) - riskPrice * problem.nonReliability(arc, load);
        }
        // Minus infinity can only come from an overflow, and proves nothing.
        latestBound = Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
        latestPrices = offered.clone();
        if (latestBound < bound) {
            bound = latestBound;
            prices = latestPrices;
            levelPrice = riskPrice;
        }
        return wanted;
    }

    /**
     * Keeps a feasible routing if it is the best, or no more than the tolerance from the optimum: a later point is
     * nearer on the light flows, which the objective cannot see.
     */
    void offer(Routing routing, DoubleUnaryOperator toleranceOfScale) {
        double scale = Math.min(scale(), scale(routing));
        if (objective(routing) >= objective(best) || shortfall(routing) <= toleranceOfScale.applyAsDouble(scale)) {
            best = routing;
        }
        latest = routing;
    }

    /** Makes the last routing and the last prices the answer, if by themselves they are within the tolerance. */
    boolean adoptLatest(DoubleUnaryOperator toleranceOfScale) {
        boolean proven = latestBound - objective(latest) <= toleranceOfScale.applyAsDouble(scale(latest));
        if (proven) {
            best = latest;
            prices = latestPrices;
            bound = latestBound;
        }
        return proven;
    }

    /**
     * Makes rates of 0 or more feasible. Each path's rate is part guarantee and part surplus.
     * The guarantees move toward their reservation until they fit, and then each surplus shrinks by the worst overload
     * on its path.
     */
    Routing feasible(double[] pathRates) {
        work.beginPass();
        double[] guarantee = new double[pathRates.length];
        double[] surplus = new double[pathRates.length];
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            double total = paths.total(flow, pathRates);
            boolean usable = !bounds.fixed[flow] && total > 0 && total < Double.POSITIVE_INFINITY;
            double guaranteed = problem.min[flow] / total;
            double kept = bounds.within(flow, total) / total;
            for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
                guarantee[path] = usable ? guaranteed * pathRates[path] : bounds.leastRates[path];
                surplus[path] = usable ? (kept - guaranteed) * pathRates[path] : 0;
            }
        }
        double[] base = fitGuarantees(guarantee);
        double[] fit = bounds.loads(surplus);
        Arrays.setAll(fit, arc -> fit[arc] > 0 ? Math.max(0, bounds.ceiling[arc] - base[arc]) / fit[arc] : 1);
        double[] pathFit = bounds.tree.leasts(fit);
        for (int path = 0; path < surplus.length; path++) {
            guarantee[path] += surplus[path] > 0 ? Math.min(1, pathFit[path]) * surplus[path] : 0;
        }
        return new Routing(bounds, guarantee);
    }

    Answer answer(double askedGap) {
        double[] rates = new double[problem.flowCount()];
        double utility = best.utility;
        for (int flow = 0; flow < rates.length; flow++) {
            rates[flow] = bounds.within(flow, paths.total(flow, best.pathRates));
            double value = bounds.fixed[flow] ? problem.utility[flow].value(rates[flow]) : 0;
            utility += Double.isFinite(value) ? value : 0;
        }
        Answer answer = new Answer(rates, best.loads, prices.clone());
        bounds.priceClosedArcs(answer.prices);
        answer.pathRates = best.pathRates;
        answer.utility = utility;
        answer.gap = gap();
        answer.proven = answer.gap <= askedGap;
        answer.levelPrice = levelPrice;
        answer.iterations = work.iterations;
        answer.passes = work.passes;
        return answer;
    }

    /** Returns the guarantees' loads once they fit. */
    private double[] fitGuarantees(double[] guarantee) {
        double[] loads = bounds.loads(guarantee);
        double retreat = 0;
        for (int arc = 0; arc < loads.length; arc++) {
            double over = loads[arc] - bounds.ceiling[arc] * (1 + ROUNDING);
            if (over > 0) {
                retreat = Math.max(retreat, over / (loads[arc] - bounds.reservation.loads[arc]));
            }
        }
        if (retreat > 0) {
            for (int path = 0; path < guarantee.length; path++) {
                double reserved = bounds.leastRates[path];
                guarantee[path] += reserved == guarantee[path] ? 0 : retreat * (reserved - guarantee[path]);
            }
            bounds.tree.load(guarantee, loads);
        }
        return loads;
    }

    private double scale(Routing routing) {
        return routing.size + charge * routing.nonReliability;
    }

    private double objective(Routing routing) {
        return routing.utility - charge * routing.nonReliability;
    }

    private double shortfall(Routing routing) {
        double shortfall = bound - objective(routing);
        return Double.isNaN(shortfall) ? Double.POSITIVE_INFINITY : Math.max(0, shortfall);
    }
}
