package org.weir.solver.tier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Effort;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.split.FlowPaths;
import org.weir.solver.split.Reservation;

/** The answers of a problem's tiers, served from the highest down, and their sum. */
public final class TieredAnswer {
    /** By the whole problem's flows, paths and arcs. Its gap is the greatest of the tiers'. */
    public final Answer total;
    public final List<Tier> tiers = new ArrayList<>();
    public final List<Answer> answers = new ArrayList<>();

    private final FlatProblem whole;
    private final FlowPaths paths;
    private final Leftover leftover;

    /** Sets every guarantee aside as the reservation says, which must fit, and then hands each tier to the method. */
    public TieredAnswer(FlatProblem whole, FlowPaths paths, Tiers priorities, Reservation reservation, Effort effort,
            BiFunction<Tier, Effort, Answer> method) {
        this.whole = whole;
        this.paths = paths;
        leftover = new Leftover(whole, paths, reservation, priorities.count());
        total = new Answer(new double[whole.flowCount()], leftover.loads, new double[whole.arcCount()]);
        total.pathRates = paths.isSplit() ? new double[paths.pathCount()] : total.rates;
        total.proven = true;
        total.gap = 0;
        int[][] members = priorities.members();
        for (int number = 0; number < members.length; number++) {
            Tier tier = leftover.offerTo(priorities.priority(number), members[number]);
            Answer answer = method.apply(tier, reportingTheSum(effort, number == members.length - 1));
            leftover.serve(number, tier, answer);
            add(tier, answer);
        }
        int last = members.length - 1;
        Arrays.setAll(total.prices, arc -> answers.get(Math.min(last, leftover.takenBy[arc])).prices[arc]);
        total.levelPrice = answers.get(Math.min(last, leftover.levelTakenBy)).levelPrice;
    }

    /** Tells whether a tier above this one left nothing of the arc, or of the level that its load would use. */
    public boolean isTakenAbove(int arc, int tier) {
        return leftover.takenBy[arc] < tier || (leftover.levelTakenBy < tier && whole.isRisky(arc));
    }

    /** Until the last tier has a certificate, nothing is proven of the whole. */
    private Effort reportingTheSum(Effort effort, boolean last) {
        return new Effort(effort.gap, effort.threads, effort.deadline, (iterations, passes, gap) ->
                effort.listener.certified(total.iterations + iterations, total.passes + passes,
                        last ? Math.max(total.gap, gap) : Double.POSITIVE_INFINITY));
    }

    private void add(Tier tier, Answer answer) {
        tiers.add(tier);
        answers.add(answer);
        for (int i = 0; i < tier.flows.length; i++) {
            total.rates[tier.flows[i]] = answer.rates[i];
            if (paths.isSplit()) {
                System.arraycopy(answer.pathRates, tier.paths.firstPath[i], total.pathRates,
                        paths.firstPath[tier.flows[i]], tier.paths.pathCount(i));
            }
        }
        total.utility += answer.utility;
        total.gap = Math.max(total.gap, answer.gap);
        total.proven &= answer.proven;
        total.expired |= answer.expired && !answer.proven;
        total.iterations += answer.iterations;
        total.passes += answer.passes;
    }
}
