package org.weir.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Judges a solution from the problem's public face alone, with none of the solver's own code for the gap. */
final class Judge {
    private static final double ROUNDING = 1e-9;

    /** Each bound, capacity or reported figure that the solution breaks. */
    final List<String> faults = new ArrayList<>();
    final double objective;
    /** What the solution's prices prove that no feasible rates exceed. */
    final double bound;
    final double scale;

    private final Problem problem;
    private final Solution solution;
    private final double[] loads;
    private double utility;
    private double size;
    private double surplus;

    Judge(Solution solution) {
        this.solution = solution;
        problem = solution.problem();
        loads = new double[problem.arcCount()];
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            addFlow(flow);
        }
        double nonReliability = 0;
        for (int arc = 0; arc < loads.length; arc++) {
            nonReliability += problem.nonReliability(arc, loads[arc]);
            addArc(arc);
        }
        double level = problem.maxNonReliability().orElse(Double.POSITIVE_INFINITY);
        double charged = problem.maxNonReliability().isPresent() ? 0 : nonReliability;
        objective = utility - charged;
        bound = surplus + solution.levelPrice() * problem.maxNonReliability().orElse(0);
        scale = Math.max(1, size + charged);
        expect(nonReliability <= level * (1 + ROUNDING), "the level is exceeded");
        expect(Math.abs(utility - solution.utility()) <= ROUNDING * scale, "the utility is misreported");
        expect(Math.abs(nonReliability - solution.nonReliability()) <= ROUNDING * nonReliability,
                "the non-reliability is misreported");
        expect(gap() <= solution.gap() * (1 + ROUNDING) + 10 * ROUNDING, "the gap is really " + gap());
    }

    double gap() {
        return (bound - objective) / scale;
    }

    static double pathPrice(Solution solution, int flow) {
        return Arrays.stream(solution.problem().path(flow)).mapToDouble(solution::price).sum();
    }

    private void addFlow(int flow) {
        Utility wish = problem.utility(flow);
        double rate = solution.rate(flow);
        double min = problem.min(flow);
        double narrowest = Double.POSITIVE_INFINITY;
        for (int arc : problem.path(flow)) {
            loads[arc] += rate;
            narrowest = Math.min(narrowest, problem.capacity(arc));
        }
        double max = Double.isInfinite(problem.max(flow)) ? Math.max(min, narrowest) : problem.max(flow);
        expect(min <= rate && rate <= Math.min(problem.max(flow), max * (1 + ROUNDING)),
                "flow " + flow + " is out of bounds at " + rate);
        if (Math.min(max, narrowest) == 0 && wish.alpha() >= 1) {
            return;
        }
        if (narrowest == 0 && wish.alpha() > 0.95) {
            // No price that a double can hold deters this flow; but it has no capacity, which is proof enough.
            max = 0;
        }
        double price = pathPrice(solution, flow);
        double best = wish.alpha() > 0
                ? Math.max(min, Math.min(max, Math.pow(wish.weight() / price, 1 / wish.alpha())))
                : top(wish.linearTerm() - price, -wish.quadraticTerm(), min, max);
        utility += wish.value(rate);
        surplus += wish.value(best) - price * best;
        size += wish.alpha() > 0
                ? wish.weight() * Math.pow(rate, 1 - wish.alpha()) : Math.abs(wish.value(rate) - wish.value(0));
    }

    private void addArc(int arc) {
        double margin = solution.price(arc) - solution.levelPrice() * problem.linearNonReliability(arc);
        double quadratic = solution.levelPrice() * problem.quadraticNonReliability(arc);
        double best = top(margin, quadratic, 0, problem.capacity(arc));
        surplus += (margin - quadratic * best) * best;
        expect(loads[arc] <= problem.capacity(arc) * (1 + ROUNDING), "arc " + arc + " is overloaded");
        expect(Math.abs(loads[arc] - solution.load(arc)) <= ROUNDING * loads[arc], "load " + arc + " is misreported");
    }

    /** Returns where linear·t − quadratic·t² is greatest between the bounds. */
    private static double top(double linear, double quadratic, double low, double high) {
        if (quadratic > 0) {
            return Math.max(low, Math.min(high, linear / (2 * quadratic)));
        }
        return linear > 0 ? high : low;
    }

    private void expect(boolean holds, String fault) {
        if (!holds) {
            faults.add(fault);
        }
    }
}
