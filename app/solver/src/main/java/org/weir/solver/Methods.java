package org.weir.solver;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Effort;
import org.weir.solver.kernel.Run;
import org.weir.solver.maxmin.MaxMin;
import org.weir.solver.maxmin.Stops;
import org.weir.solver.newton.ProximalNewton;
import org.weir.solver.split.Reservation;
import org.weir.solver.split.SplitMethod;
import org.weir.solver.tier.Tier;
import org.weir.solver.tier.TieredAnswer;

/** Hands a problem, tier by tier, to the method that suits it. */
final class Methods {
    private Methods() {
    }

    static Solution best(Problem problem, SolveOptions options, WarmStart start) {
        if (isPlain(problem)) {
            return plain(problem, options, effort -> ProximalNewton.solve(problem.flat, effort, start.hint));
        }
        Effort whole = options.start();
        if (problem.fairness() == Fairness.MAX_MIN) {
            MaxMin maxMin = new MaxMin(problem.flat, problem.groups);
            return tiered(problem, whole, maxMin.stops(),
                    (tier, effort) -> maxMin.solve(tier.problem, tier.flows, effort));
        }
        return tiered(problem, whole, null, (tier, effort) -> tier.paths.isSplit()
                ? SplitMethod.solve(tier.problem, tier.paths, tier.reservation, effort,
                        start.hintFor(tier.priority), start.pathHint)
                : ProximalNewton.solve(tier.problem, effort, start.hintFor(tier.priority)));
    }

    static Solution given(Problem problem, SolveOptions options, double[] rates, double[] prices) {
        if (problem.paths.isSplit() && problem.tiers.count() == 1 && !problem.flat.hasLevel()) {
            return tiered(problem, options.start(), null, (tier, effort) ->
                    SplitMethod.judge(tier.problem, tier.paths, tier.reservation, effort, rates, prices));
        }
        return plain(problem, options, effort -> Run.judge(problem.flat, effort, rates, prices));
    }

    /** Runs a method that takes one tier of flows, on one path each, under utility fairness. */
    static Solution plain(Problem problem, SolveOptions options, Function<Effort, Answer> method) {
        if (!isPlain(problem)) {
            String feature = problem.fairness() == Fairness.MAX_MIN ? "max-min fairness"
                    : problem.tiers.count() > 1 ? "priorities" : "flows with several paths";
            throw new IllegalArgumentException("only newton takes " + feature);
        }
        Effort effort = options.start();
        Answer answer = method.apply(effort);
        return new Solution(problem, answer, null, null, effort.deadline.elapsedMillis());
    }

    private static boolean isPlain(Problem problem) {
        return problem.fairness() == Fairness.UTILITY && problem.tiers.count() == 1 && !problem.paths.isSplit();
    }

    private static Solution tiered(
            Problem problem, Effort effort, @Nullable Stops stops, BiFunction<Tier, Effort, Answer> method) {
        Reservation reservation = Reservation.find(problem.flat, problem.paths);
        int[] arcsAtFault = reservation.arcsAtFault();
        if (arcsAtFault.length > 0 || problem.groups.exceededBy(problem.flat.min).length > 0) {
            Answer refusal = new Answer(problem.flat.min, reservation.loads, new double[problem.arcCount()]);
            refusal.pathRates = reservation.pathRates;
            refusal.arcsAtFault = arcsAtFault;
            for (int flow = 0; flow < problem.flowCount(); flow++) {
                double value = problem.flat.utility[flow].value(problem.min(flow));
                refusal.utility += Double.isFinite(value) ? value : 0;
            }
            return new Solution(problem, refusal, null, null, effort.deadline.elapsedMillis());
        }
        TieredAnswer answer = new TieredAnswer(problem.flat, problem.paths, problem.tiers, reservation, effort, method);
        return new Solution(problem, answer.total, answer, stops, effort.deadline.elapsedMillis());
    }
}
