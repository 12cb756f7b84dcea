package org.weir.solver.baseline;

import java.util.Arrays;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Arcs;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.Curve;
import org.weir.solver.kernel.Effort;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Hint;
import org.weir.solver.kernel.Run;
import org.weir.solver.kernel.Tally;
import org.weir.solver.utility.AlphaFair;
import org.weir.solver.utility.Quadratic;

/**
 * Uzawa's method with a fixed step, inside proximal point steps as published or on its own. It is kept as plain as the
 * paper states it, to be a fair baseline: no scaling, no line search, no safeguard.
 */
public final class GradientMethod {
    /** A long run of gradient steps is certified this often, so that a budget finds a recent point. */
    private static final int CERTIFY_EVERY = 10;
    private static final int BISECTIONS = 200;

    private final Run run;
    private final FlatProblem problem;
    private final Arcs arcs;
    private final GradientSettings settings;
    /** The proximal term's weight, 1/λ; 0 for dual decomposition. */
    private final double pull;
    private final double[] prices;
    /** The sum of the rates over each arc. */
    private final double[] carried;
    /** The load that each arc would choose at its price. */
    private final double[] loads;
    private final double[] rates;
    private final double[] loadCentre;
    private final double[] rateCentre;

    private GradientMethod(Run run, Hint start, GradientSettings settings, double pull) {
        this.run = run;
        this.settings = settings;
        this.pull = pull;
        problem = run.problem;
        arcs = run.arcs(1);
        prices = new double[problem.arcCount()];
        Arrays.setAll(prices, arc -> start.prices.getOrDefault(problem.arcIds[arc], settings.startPrice()));
        carried = new double[prices.length];
        loads = new double[prices.length];
        rates = new double[problem.flowCount()];
        loadCentre = run.guarantees.loads.clone();
        rateCentre = problem.min.clone();
    }

    public static Answer uzawa(FlatProblem problem, Effort effort, Hint start, GradientSettings settings) {
        refuseLevel("uzawa", problem);
        return Run.solve(
                problem, effort, run -> new GradientMethod(run, start, settings, 1 / settings.lambda()).solve());
    }

    public static Answer dual(FlatProblem problem, Effort effort, Hint start, GradientSettings settings) {
        refuseLevel("dual", problem);
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            if (problem.utility[flow] instanceof Quadratic && ((Quadratic) problem.utility[flow]).quadratic == 0) {
                throw new IllegalArgumentException(
                        "dual cannot take linear functions: flow " + problem.flowIds[flow] + " has a linear utility");
            }
        }
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            if (problem.quadratic[arc] == 0) {
                throw new IllegalArgumentException("dual cannot take linear functions: arc " + problem.arcIds[arc]
                        + " has a non-reliability with no quadratic term");
            }
        }
        return Run.solve(problem, effort, run -> new GradientMethod(run, start, settings, 0).solve());
    }

    private static void refuseLevel(String method, FlatProblem problem) {
        if (problem.hasLevel()) {
            throw new IllegalArgumentException(method + " cannot take maxNonReliability; newton can");
        }
    }

    private void solve() {
        double epsilon = settings.epsilon();
        for (int steps = 0; true; steps++) {
            double gradientNorm = answerPrices();
            boolean outerStepEnds = pull > 0 && gradientNorm < epsilon;
            boolean last = run.flows.passes() >= settings.maxPasses();
            if (outerStepEnds || pull == 0) {
                run.iterations++;
            }
            if (outerStepEnds || last || steps % CERTIFY_EVERY == 0) {
                run.certify(carried, prices, arcs);
            }
            if (last || run.isProven() || !Double.isFinite(gradientNorm)) {
                return;
            }
            if (outerStepEnds) {
                System.arraycopy(rates, 0, rateCentre, 0, rates.length);
                System.arraycopy(loads, 0, loadCentre, 0, loads.length);
                epsilon *= settings.epsilonFactor();
            } else {
                for (int arc = 0; arc < prices.length; arc++) {
                    prices[arc] += settings.step() * (carried[arc] - loads[arc]);
                }
            }
        }
    }

    /** Solves every one-variable problem at the present prices, and returns the norm of the dual's gradient. */
    private double answerPrices() {
        Tally total = run.flows.pass((block, tally) -> {
            block.paths.sum(prices, tally.byPath);
            for (int j = 0; j < block.count; j++) {
                int flow = block.flows[j];
                rates[flow] = answer(
                        problem.utility[flow], tally.byPath[j] - pull * rateCentre[flow], block.min[j], block.max[j]);
                block.rate[j] = rates[flow];
            }
            block.paths.spread(block.rate, tally.byArc);
        });
        double squares = 0;
        for (int arc = 0; arc < prices.length; arc++) {
            carried[arc] = total.byArc[arc];
            double wish = (prices[arc] - problem.linear[arc] + pull * loadCentre[arc])
                    / (2 * problem.quadratic[arc] + pull);
            loads[arc] = Block.clamp(wish, 0, problem.capacity[arc]);
            squares += (carried[arc] - loads[arc]) * (carried[arc] - loads[arc]);
        }
        return Math.sqrt(squares);
    }

    /** Returns the rate x within the bounds that is nearest to marginal(x) = price + pull·x. */
    private double answer(Curve utility, double price, double min, double max) {
        if (utility instanceof Quadratic) {
            Quadratic terms = (Quadratic) utility;
            return Block.clamp((terms.linear - price) / (pull - 2 * terms.quadratic), min, max);
        }
        if (pull == 0) {
            return price > 0 ? Block.clamp(utility.rateAt(price), min, max) : max;
        }
        if (utility instanceof AlphaFair && ((AlphaFair) utility).alpha == 1) {
            // Each form of the quadratic's root avoids cancellation on its side.
            double weight = ((AlphaFair) utility).weight;
            double root = Math.sqrt(price * price + 4 * pull * weight);
            return Block.clamp(price > 0 ? 2 * weight / (root + price) : (root - price) / (2 * pull), min, max);
        }
        double low = min;
        double high = max;
        for (int i = 0; i < BISECTIONS && high - low > 1e-13 * high; i++) {
            double middle = (low + high) / 2;
            if (utility.marginal(middle) > price + pull * middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
