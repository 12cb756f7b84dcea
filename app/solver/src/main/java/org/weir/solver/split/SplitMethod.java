package org.weir.solver.split;

import java.util.Arrays;
import java.util.Map;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Checks;
import org.weir.solver.kernel.Effort;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Hint;

/** Solves problems whose flows may have several paths. The problem's own paths are not read. */
public final class SplitMethod {
    /** Rounding hides any gap below this. */
    private static final double FINEST_GAP = 1e-14;
    /** The default gap. A looser one asks for the total alone. */
    private static final double GAP_FOR_RATES = 1e-6;

    private SplitMethod() {
    }

    /** Solves a problem whose reservation fits. Whatever the deadline, it certifies one feasible point. */
    public static Answer solve(FlatProblem problem, FlowPaths paths, Reservation reservation, Effort effort, Hint hint,
            PathHint pathHint) {
        Bounds bounds = Starvation.excluded(new Bounds(problem, paths, reservation));
        Work work = new Work(effort.deadline::hasPassed);
        SplitCertificate certificate = certificate(bounds, work);
        Runnable certified = () -> {
            work.arm();
            effort.listener.certified(work.iterations, work.passes, certificate.gap());
        };
        boolean expired = false;
        boolean ratesInDoubt = asksForRates(problem, effort);
        try {
            ratesInDoubt = !attempt(bounds, certificate, effort, work, certified, hint, pathHint);
            if ((ratesInDoubt || certificate.gap() > effort.gap) && !hint.prices.isEmpty()) {
                // A poor start must cost only time.
                ratesInDoubt = !attempt(bounds, certificate, effort, work, certified, Hint.NONE, PathHint.NONE);
            }
        } catch (Work.TimeIsUp e) {
            expired = true;
        }
        Answer answer = certificate.answer(effort.gap);
        answer.expired = expired;
        answer.proven &= !ratesInDoubt;
        return answer;
    }

    /** Iterates from one start until it is done or gives up. Returns false if some rate is left in doubt. */
    private static boolean attempt(Bounds bounds, SplitCertificate certificate, Effort effort, Work work,
            Runnable certified, Hint hint, PathHint pathHint) {
        FlatProblem problem = bounds.problem;
        double riskPrice = problem.hasLevel() ? hint.levelPrice : 1;
        SplitStart start = new SplitStart(bounds, riskPrice, hint.prices, pathHint.ratesOf(problem, bounds.paths));
        if (problem.hasLevel()) {
            new SplitLevel(bounds, certificate, effort.gap, work, certified).search(riskPrice, start);
            return true;
        }
        SplitIteration iteration = new SplitIteration(new ProximalStep(bounds, riskPrice, start, work),
                certificate, scale -> tolerance(effort.gap, scale, start), certified);
        iteration.converge();
        return !asksForRates(problem, effort) || iteration.settle();
    }

    private static boolean asksForRates(FlatProblem problem, Effort effort) {
        return effort.gap <= GAP_FOR_RATES && !problem.hasLevel();
    }

    /** Makes another program's rates, by path, feasible, and proves their gap by its prices. */
    public static Answer judge(FlatProblem problem, FlowPaths paths, Reservation reservation, Effort effort,
            double[] pathRates, double[] prices) {
        if (pathRates.length != paths.pathCount() || prices.length != problem.arcCount()) {
            throw new IllegalArgumentException("expected the rates of " + paths.pathCount() + " paths and "
                    + problem.arcCount() + " prices, not " + pathRates.length + " and " + prices.length);
        }
        Bounds bounds = Starvation.excluded(new Bounds(problem, paths, reservation));
        double[] rates = new double[pathRates.length];
        for (int path = 0; path < rates.length; path++) {
            Checks.require(!Double.isNaN(pathRates[path]), "a given rate", "a number", pathRates[path]);
            rates[path] = bounds.shut[path] ? 0 : Math.max(0, pathRates[path]);
        }
        SplitCertificate certificate = certificate(bounds, new Work(() -> false));
        // The bound holds only for prices of 0 or more, which another program's may miss through rounding.
        certificate.offerPrices(Arrays.stream(prices).map(price -> Math.max(0, price)).toArray(), 1);
        certificate.offer(certificate.feasible(rates), scale -> 0);
        return certificate.answer(effort.gap);
    }

    /** Returns the best rates by path for a problem with no level, as exactly as rounding allows. */
    static double[] solveFully(FlatProblem problem, FlowPaths paths, Reservation reservation) {
        Bounds bounds = new Bounds(problem, paths, reservation);
        Work work = new Work(() -> false);
        SplitCertificate certificate = certificate(bounds, work);
        SplitStart start = new SplitStart(bounds, 1, Map.of(), new double[paths.pathCount()]);
        new SplitIteration(new ProximalStep(bounds, 1, start, work), certificate, scale -> FINEST_GAP * scale,
                () -> { }).converge();
        return certificate.best().pathRates;
    }

    /** Returns the shortfall that a gap allows. With no floor of 1 under the scale, no unit decides when to stop. */
    static double tolerance(double gap, double scale, SplitStart start) {
        return Math.max(gap, FINEST_GAP) * Math.max(scale, Math.min(1, start.leastScale));
    }

    private static SplitCertificate certificate(Bounds bounds, Work work) {
        return new SplitCertificate(bounds, bounds.problem.hasLevel() ? 0 : 1, bounds.level, work);
    }
}
