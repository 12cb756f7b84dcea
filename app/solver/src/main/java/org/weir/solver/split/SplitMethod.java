package org.weir.solver.split;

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
        double riskPrice = problem.hasLevel() ? hint.levelPrice : 1;
        SplitStart start = new SplitStart(bounds, riskPrice, hint.prices, pathHint.ratesOf(problem, paths));
        boolean expired = false;
        boolean ratesInDoubt = effort.gap <= GAP_FOR_RATES && !problem.hasLevel();
        try {
            if (problem.hasLevel()) {
                new SplitLevel(bounds, certificate, effort.gap, work, certified).search(riskPrice, start);
            } else {
                SplitIteration iteration = new SplitIteration(new ProximalStep(bounds, riskPrice, start, work),
                        certificate, scale -> tolerance(effort.gap, scale, start), certified);
                iteration.converge();
                ratesInDoubt = ratesInDoubt && !iteration.settle();
            }
        } catch (Work.TimeIsUp e) {
            expired = true;
        }
        Answer answer = certificate.answer(effort.gap);
        answer.expired = expired;
        answer.proven &= !ratesInDoubt;
        return answer;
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
        certificate.offerPrices(prices, 1);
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
        return new SplitCertificate(bounds, bounds.problem.hasLevel() ? 0 : 1, bounds.problem.level, work);
    }
}
