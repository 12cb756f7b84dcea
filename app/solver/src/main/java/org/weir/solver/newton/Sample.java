package org.weir.solver.newton;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.weir.solver.kernel.Curve;
import org.weir.solver.kernel.Effort;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Hint;
import org.weir.solver.kernel.Run;

/**
 * A model of a crowded problem: a few of its flows, on arcs that are narrower in proportion. Its prices are near the
 * problem's own, so a cold solve takes its first steps here, at a fraction of their cost.
 */
final class Sample {
    /** How many flows a sample leaves on the average arc. */
    private static final int FLOWS_PER_ARC = 24;
    /** A sample has one flow in so many. A larger one would cost what it saves. */
    private static final int LEAST_STRIDE = 6;
    private static final int GREATEST_STRIDE = 16;
    private static final int FEWEST_FLOWS = 10_000;
    /** A closer solve would only follow the sample's own noise. */
    private static final double GAP = 1e-2;

    private final Run run;
    private final FairShares fair;
    private final FlatProblem whole;
    private final FlatProblem model;

    Sample(Run run, FairShares fair) {
        this.run = run;
        this.fair = fair;
        whole = run.problem;
        int stride = stride(whole);
        // One flow from each stretch: at random, as flows often repeat in a pattern, but the same in every run.
        int[] chosen = new int[whole.flowCount() / stride];
        SplittableRandom random = new SplittableRandom(0);
        Arrays.setAll(chosen, k -> k * stride + random.nextInt(stride));
        model = withFlows(whole, chosen);
    }

    static boolean pays(FlatProblem problem) {
        return !problem.hasLevel() && problem.flowCount() >= FEWEST_FLOWS && stride(problem) >= LEAST_STRIDE;
    }

    /** Returns the arcs' prices, with NaN where the sample has nothing to say. */
    double[] solve() {
        double[] portion = narrowArcs();
        Effort effort = new Effort(GAP, run.effort.threads, run.effort.deadline, (iterations, passes, gap) -> { });
        double[] prices = ProximalNewton.solve(model, effort, Hint.NONE).prices;
        Arrays.setAll(prices, arc -> portion[arc] > 0 ? prices[arc] : Double.NaN);
        return prices;
    }

    private static int stride(FlatProblem problem) {
        return Math.min(GREATEST_STRIDE, problem.hops.length / Math.max(1, problem.arcCount()) / FLOWS_PER_ARC);
    }

    private static FlatProblem withFlows(FlatProblem whole, int[] chosen) {
        double[] min = new double[chosen.length];
        double[] max = new double[chosen.length];
        Curve[] utility = new Curve[chosen.length];
        int[] start = new int[chosen.length + 1];
        for (int k = 0; k < chosen.length; k++) {
            min[k] = whole.min[chosen[k]];
            max[k] = whole.max[chosen[k]];
            utility[k] = whole.utility[chosen[k]];
            start[k + 1] = start[k] + whole.pathLength(chosen[k]);
        }
        int[] hops = new int[start[chosen.length]];
        for (int k = 0; k < chosen.length; k++) {
            System.arraycopy(whole.hops, whole.pathStart[chosen[k]], hops, start[k], start[k + 1] - start[k]);
        }
        return new FlatProblem(whole.arcIds, new double[whole.arcCount()], whole.linear, new double[whole.arcCount()],
                whole.level, new String[chosen.length], min, max, utility, start, hops);
    }

    /** Gives each arc the portion of its room that its sampled flows have of its fair shares. Returns the portions. */
    private double[] narrowArcs() {
        double[] portion = new double[whole.arcCount()];
        for (int flow = 0; flow < model.flowCount(); flow++) {
            double share = model.max[flow] - model.min[flow];
            for (int hop = model.pathStart[flow]; hop < model.pathStart[flow + 1]; hop++) {
                share = Math.min(share, fair.share[model.hops[hop]]);
            }
            for (int hop = model.pathStart[flow]; hop < model.pathStart[flow + 1]; hop++) {
                portion[model.hops[hop]] += share;
                model.capacity[model.hops[hop]] += model.min[flow];
            }
        }
        for (int arc = 0; arc < portion.length; arc++) {
            if (portion[arc] > 0) {
                double guaranteed = run.guarantees.loads[arc];
                portion[arc] /= Math.max(portion[arc], fair.loads[arc] - guaranteed);
                model.capacity[arc] += portion[arc] * (run.guarantees.ceiling[arc] - guaranteed);
                model.quadratic[arc] = whole.quadratic[arc] / portion[arc];
            }
        }
        return portion;
    }
}
