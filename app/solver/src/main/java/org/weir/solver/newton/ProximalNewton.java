package org.weir.solver.newton;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Arcs;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.Certificate;
import org.weir.solver.kernel.Effort;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Hint;
import org.weir.solver.kernel.Run;

/**
 * The proximal point method's outer loop. The gap has two causes: loads that are out of balance with the prices, which
 * Newton steps cure, and the pull of the proximal terms, which outer steps cure. Each turn attacks the greater.
 */
public final class ProximalNewton {
    private static final double COLD_LAMBDA = 1;
    private static final double WARM_LAMBDA = 100;
    private static final double MAX_LAMBDA = 1e6;
    /** λ grows fast after an inner solve of fewer than EASY steps, slowly below HARD, and otherwise not at all. */
    private static final int EASY = 4;
    private static final int HARD = 12;
    private static final double FAST_GROWTH = 3;
    private static final double SLOW_GROWTH = 1.5;
    /** A certificate costs two passes. It is due when the gap looks this much smaller, or after so many steps. */
    private static final double CERTIFY_AFTER_GAIN = 10;
    private static final int CERTIFY_AFTER_STEPS = 8;
    /** Shedding an arc's overload is reckoned to cost at least this share of its typical price. */
    private static final double OVERLOAD_COST = 0.3;
    /** The method gives up after so many steps that did not take a tenth off the gap. */
    private static final int PATIENCE = 300;
    /** Rounding hides any gap below this. */
    private static final double FINEST_GAP = 1e-14;

    private final Run run;
    private final Start start;
    private final InnerSolver inner;
    private Arcs arcs;
    private double lambda;

    ProximalNewton(Run run, Hint warm, double levelPrice) {
        this.run = run;
        arcs = run.arcs(levelPrice);
        start = new Start(run, warm, arcs);
        inner = new InnerSolver(run.flows, start);
        lambda = start.isWarm ? WARM_LAMBDA : COLD_LAMBDA;
        inner.point().evaluate(run.flows, arcs, lambda);
    }

    /** Solves the problem. Whatever the deadline, it sets up and certifies one feasible point. */
    public static Answer solve(FlatProblem problem, Effort effort, Hint warm) {
        return Run.solve(problem, effort, run -> solve(run, warm));
    }

    private static void solve(Run run, Hint warm) {
        if (run.problem.hasLevel()) {
            new LevelSearch(run, warm).solve();
            return;
        }
        ProximalNewton method = new ProximalNewton(run, warm, 1);
        method.converge(run.certificate, scale -> method.tolerance(run.effort.gap, scale),
                point -> run.certify(point.loads, point.prices, method.arcs));
    }

    Arcs arcs() {
        return arcs;
    }

    DualPoint point() {
        return inner.point();
    }

    /**
     * Returns the shortfall that a gap allows. Unlike the reported gap, this has no floor of 1 under its scale, so the
     * unit of utility does not decide when to stop. It is never the laxer of the two.
     */
    double tolerance(double gap, double scale) {
        return Math.max(gap, FINEST_GAP) * Math.max(scale, Math.min(1, start.leastScale));
    }

    /** Goes on at another price for non-reliability, with the same scarcity on every arc and these flows' rates. */
    void reprice(double levelPrice) {
        Arcs next = run.arcs(levelPrice);
        DualPoint point = inner.point();
        for (int arc = 0; arc < arcs.count; arc++) {
            double load = Math.min(point.loads[arc], arcs.capacity[arc]);
            point.prices[arc] = next.marginal(arc, load) + Math.max(0, point.prices[arc] - arcs.kink(arc));
        }
        arcs = next;
        outerStep(Math.min(lambda, WARM_LAMBDA));
    }

    /**
     * Iterates until the certificate's shortfall is within the tolerance for its scale, or nothing more is gained.
     *
     * @param certify offers a point to the certificate
     * @return whether the tolerance was met
     */
    boolean converge(Certificate certificate, DoubleUnaryOperator tolerance, Consumer<DualPoint> certify) {
        double certifiedEstimate = Double.POSITIVE_INFINITY;
        double milestone = Double.POSITIVE_INFINITY;
        int uncertified = CERTIFY_AFTER_STEPS;
        int innerSteps = 0;
        for (int fruitless = 0; fruitless < PATIENCE; fruitless++) {
            DualPoint point = inner.point();
            double imbalance = imbalance(point);
            double estimate = imbalance + point.regret;
            double goal = tolerance.applyAsDouble(point.size);
            if (estimate <= Math.max(goal, certifiedEstimate / CERTIFY_AFTER_GAIN)
                    || uncertified >= CERTIFY_AFTER_STEPS) {
                certify.accept(point);
                goal = tolerance.applyAsDouble(certificate.scale());
                if (estimate <= goal / 10 && certificate.shortfall() > goal) {
                    offerDearerPrices(certificate, goal / certificate.scale() / 2);
                }
                if (certificate.shortfall() <= goal) {
                    return true;
                }
                if (certificate.shortfall() < 0.9 * milestone) {
                    milestone = certificate.shortfall();
                    fruitless = 0;
                }
                certifiedEstimate = estimate;
                uncertified = 0;
            }
            if (!Double.isFinite(point.value)) {
                return false;
            }
            if (innerSteps > 0 && imbalance < point.regret) {
                run.flows.blocks.forEach(Block::recentre);
                outerStep(lambda * (innerSteps < EASY ? FAST_GROWTH : innerSteps < HARD ? SLOW_GROWTH : 1));
                innerSteps = 0;
            }
            inner.step(arcs, lambda);
            run.iterations++;
            innerSteps++;
            uncertified++;
        }
        return false;
    }

    private void outerStep(double nextLambda) {
        lambda = Math.min(nextLambda, MAX_LAMBDA);
        inner.point().evaluate(run.flows, arcs, lambda);
    }

    /** Estimates, from the arcs alone, the part of the gap that is due to overload and to priced, unused capacity. */
    private double imbalance(DualPoint point) {
        double sum = 0;
        for (int arc = 0; arc < arcs.count; arc++) {
            double price = point.prices[arc];
            double carried = Math.min(point.loads[arc], arcs.capacity[arc]);
            sum += arcs.bestProfit(arc, price) - arcs.profit(arc, price, carried)
                    + (point.loads[arc] - carried) * Math.max(price, OVERLOAD_COST * start.typicalPrices[arc]);
        }
        return sum;
    }

    /**
     * A linear flow whose max is far above its path's capacity turns the slightest underpricing into a great gap.
     * Raising all prices by some share cures that, and costs at most that share.
     */
    private void offerDearerPrices(Certificate certificate, double share) {
        double[] dearer = inner.point().prices.clone();
        for (int arc = 0; arc < dearer.length; arc++) {
            dearer[arc] *= 1 + share;
        }
        certificate.offerPrices(dearer, arcs);
    }
}
