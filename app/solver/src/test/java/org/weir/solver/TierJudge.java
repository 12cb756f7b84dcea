package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Judges a solution under utility fairness, with tiers and several paths, from its public face alone. It knows a
 * utility only by its value and its marginal.
 */
final class TierJudge {
    private static final double ROUNDING = 1e-9;

    private final Solution solution;
    private final Problem problem;

    TierJudge(Solution solution) {
        this.solution = solution;
        problem = solution.problem();
    }

    TierJudge assertFeasible() {
        double[] loads = new double[problem.arcCount()];
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            double sum = 0;
            for (int path = 0; path < problem.pathCount(flow); path++) {
                assertThat(solution.pathRate(flow, path)).isNotNegative();
                sum += solution.pathRate(flow, path);
                spread(problem.path(flow, path), solution.pathRate(flow, path), loads);
            }
            assertThat(solution.rate(flow)).isBetween(problem.min(flow), problem.max(flow))
                    .isCloseTo(sum, within(ROUNDING * sum));
        }
        double nonReliability = 0;
        for (int arc = 0; arc < loads.length; arc++) {
            assertThat(loads[arc]).isLessThanOrEqualTo(problem.capacity(arc) * (1 + ROUNDING))
                    .isCloseTo(solution.load(arc), within(ROUNDING * problem.capacity(arc)));
            nonReliability += problem.nonReliability(arc, loads[arc]);
        }
        assertThat(nonReliability).isLessThanOrEqualTo(
                problem.maxNonReliability().orElse(Double.POSITIVE_INFINITY) * (1 + ROUNDING));
        return this;
    }

    /**
     * Returns the gap that a tier's prices prove, on what the higher tiers and the lower guarantees leave. Those must
     * have one path each. A level is judged for a single tier only.
     */
    double gap(int priority) {
        double[] others = new double[problem.arcCount()];
        double[] own = new double[problem.arcCount()];
        double[] guaranteed = new double[problem.arcCount()];
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            boolean isOwn = problem.priority(flow) == priority;
            for (int path = 0; path < problem.pathCount(flow); path++) {
                spread(problem.path(flow, path), problem.priority(flow) < priority ? problem.min(flow)
                        : solution.pathRate(flow, path), isOwn ? own : others);
            }
            spread(problem.path(flow), isOwn && problem.pathCount(flow) == 1 ? problem.min(flow) : 0, guaranteed);
        }
        double[] room = new double[own.length];
        Arrays.setAll(room, arc -> roomFor(priority, arc, others[arc], guaranteed[arc], own[arc]));
        double charge = problem.maxNonReliability().isPresent() ? 0 : 1;
        double shortfall = solution.levelPrice() * problem.maxNonReliability().orElse(0);
        double scale = 0;
        int[] tier = IntStream.range(0, problem.flowCount()).filter(f -> problem.priority(f) == priority).toArray();
        for (int flow : tier) {
            Utility utility = problem.utility(flow);
            double rate = solution.rate(flow);
            double price = Double.POSITIVE_INFINITY;
            double width = 0;
            for (int path = 0; path < problem.pathCount(flow); path++) {
                int[] arcs = problem.path(flow, path);
                price = Math.min(price, Arrays.stream(arcs).mapToDouble(arc -> solution.price(arc, priority)).sum());
                width += Arrays.stream(arcs).mapToDouble(arc -> room[arc]).min().orElse(Double.POSITIVE_INFINITY);
            }
            if (rate > 0 || utility.value(0) > Double.NEGATIVE_INFINITY) {
                double best = top(utility::marginal, price, problem.min(flow), Math.min(problem.max(flow), width));
                shortfall += utility.value(best) - price * best - utility.value(rate);
                scale += Double.isFinite(utility.marginal(0)) ? Math.abs(utility.value(rate) - utility.value(0))
                        : rate == 0 ? 0 : rate * utility.marginal(rate);
            }
        }
        for (int arc = 0; arc < own.length; arc++) {
            double linear = problem.linearNonReliability(arc) + 2 * problem.quadraticNonReliability(arc) * others[arc];
            double quadratic = problem.quadraticNonReliability(arc);
            double price = solution.price(arc, priority);
            double best = top(load -> -solution.levelPrice() * (linear + 2 * quadratic * load), -price, 0, room[arc]);
            double cost = charge * (linear + quadratic * own[arc]) * own[arc];
            shortfall += (price - solution.levelPrice() * (linear + quadratic * best)) * best + cost;
            scale += cost;
        }
        return shortfall / Math.max(1, scale);
    }

    /** An arc that higher tiers filled, but for a thousandth, has room only for the tier's guarantees. */
    private double roomFor(int priority, int arc, double others, double guaranteed, double own) {
        double room = problem.capacity(arc) - others;
        boolean crumbs = priority < problem.priorities()[0] && room - guaranteed < 1e-3 * problem.capacity(arc);
        return crumbs ? own : room;
    }

    /** Returns where a falling marginal meets the price, by bisection. */
    private static double top(DoubleUnaryOperator marginal, double price, double min, double max) {
        double low = min;
        double high = Math.max(min, max);
        for (int halving = 0; halving < 200; halving++) {
            double middle = (low + high) / 2;
            if (marginal.applyAsDouble(middle) > price) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private static void spread(int[] path, double rate, double[] loads) {
        Arrays.stream(path).forEach(arc -> loads[arc] += rate);
    }
}
