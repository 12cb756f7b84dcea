package org.weir.solver.newton;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Arcs;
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
    private static final double MAX_LAMBDA = 1e12;
    /** Beyond this, rounding in the prices may keep an inner solve from ending, and λ then falls back. */
    private static final double NOISY_LAMBDA = 1e6;
    /** λ grows fast after an inner solve of fewer than EASY steps, slowly below HARD, and otherwise not at all. */
    private static final int EASY = 4;
    private static final int HARD = 6;
    private static final double FAST_GROWTH = 3;
    private static final double SLOW_GROWTH = 1.5;
    /** A certificate costs two passes. Under a deadline, one is also due whenever the gap looks this much smaller. */
    private static final double CERTIFY_AFTER_GAIN = 100;
    private static final int CERTIFY_AFTER_STEPS = 8;
    /** Shedding an arc's overload is reckoned to cost at least this share of its typical price. */
    private static final double OVERLOAD_COST = 0.3;
    /** The method gives up after so many steps that did not take a tenth off the gap. */
    private static final int PATIENCE = 300;
    /** Conjugate gradients stop when the residual has fallen to this share. */
    private static final double ACCURACY = 0.1;
    /** The default gap. Who asks for a looser one wants speed, and gets no promise for each rate. */
    private static final double GAP_FOR_RATES = 1e-6;
    /** The gap that rounding may leave between settled rates and their prices. */
    private static final double SETTLED_GAP = 1e-12;
    /** Rounding hides any gap below this. */
    private static final double FINEST_GAP = 1e-14;

    final InnerSolver inner;
    final Settling settling;
    private final Run run;
    private final Start start;

    ProximalNewton(Run run, Hint warm, double levelPrice) {
        this.run = run;
        Arcs arcs = run.arcs(levelPrice);
        start = new Start(run, warm, arcs);
        inner = new InnerSolver(run, start, arcs);
        settling = new Settling(run, inner);
    }

    /**
     * Solves the problem: to the gap and, unless that is looser than the default, until every rate is right. Whatever
     * the deadline, it sets up and certifies one feasible point.
     */
    public static Answer solve(FlatProblem problem, Effort effort, Hint warm) {
        return Run.solve(problem, effort, run -> {
            run.ratesInDoubt = effort.gap <= GAP_FOR_RATES;
            if (problem.hasLevel()) {
                new LevelSearch(run, warm).solve();
            } else {
                new ProximalNewton(run, warm, 1).solve();
            }
        });
    }

    private void solve() {
        DoubleUnaryOperator tolerance = scale -> tolerance(run.effort.gap, scale);
        converge(run.certificate, tolerance, point -> run.certify(point.loads, point.prices, inner.arcs));
        if (run.ratesInDoubt) {
            run.ratesInDoubt = settling.isNeeded() && !settling.settle(() -> adopt(inner.point.loads));
        }
    }

    /** Makes the blocks' rates, which cause these loads, and the present prices the answer, if they prove the gap. */
    boolean adopt(double[] loads) {
        // If the asked gap is at or beyond what rounding allows, the rates need only be about as good as the best.
        double reached = run.isProven() ? 0 : 2 * run.certificate.shortfall();
        DoubleUnaryOperator enough =
                scale -> Math.max(tolerance(Math.max(run.effort.gap, SETTLED_GAP), scale), reached);
        return run.certify(loads, inner.point.prices, inner.arcs, enough)
                || run.certify(loads, dearerPrices(run.effort.gap / 2), inner.arcs, enough);
    }

    /**
     * Returns the shortfall that a gap allows. Unlike the reported gap, this has no floor of 1 under its scale, so the
     * unit of utility does not decide when to stop. It is never the laxer of the two.
     */
    double tolerance(double gap, double scale) {
        return Math.max(gap, FINEST_GAP) * Math.max(scale, Math.min(1, start.fair.leastScale));
    }

    /** Goes on at another price for non-reliability, with the same scarcity on every arc and these flows' rates. */
    void reprice(double levelPrice) {
        Arcs next = run.arcs(levelPrice);
        DualPoint point = inner.point;
        for (int arc = 0; arc < next.count; arc++) {
            double load = Math.min(point.loads[arc], next.capacity[arc]);
            point.prices[arc] = next.marginal(arc, load) + Math.max(0, point.prices[arc] - inner.arcs.kink(arc));
        }
        inner.arcs = next;
        inner.outerStep(Math.min(inner.lambda, Start.WARM_LAMBDA));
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
        double goal = tolerance.applyAsDouble(start.fair.scale);
        int uncertified = 0;
        int innerSteps = 0;
        for (int fruitless = 0; fruitless < PATIENCE; fruitless++) {
            DualPoint point = inner.point;
            double imbalance = imbalance(point);
            double estimate = imbalance + point.regret;
            if (estimate <= goal || uncertified >= CERTIFY_AFTER_STEPS || !Double.isFinite(estimate)
                    || (estimate <= certifiedEstimate / CERTIFY_AFTER_GAIN && run.effort.deadline.isPressing())) {
                certify.accept(point);
                goal = tolerance.applyAsDouble(certificate.scale());
                if (estimate <= goal / 10 && certificate.shortfall() > goal) {
                    certificate.offerPrices(dearerPrices(goal / certificate.scale() / 2), inner.arcs);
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
            if (!Double.isFinite(estimate)) {
                return false;
            }
            if (innerSteps > 0 && imbalance < point.regret) {
                double growth = innerSteps < EASY ? FAST_GROWTH : innerSteps < HARD ? SLOW_GROWTH : 1;
                inner.outerStepAhead(Math.min(growth * inner.lambda, MAX_LAMBDA));
                innerSteps = 0;
            } else if (innerSteps > 4 * HARD && inner.lambda > NOISY_LAMBDA) {
                inner.outerStep(inner.lambda / 100);
                innerSteps = 0;
            }
            inner.step(ACCURACY);
            innerSteps++;
            uncertified++;
        }
        return false;
    }

    /** Estimates, from the arcs alone, the part of the gap that is due to overload and to priced, unused capacity. */
    private double imbalance(DualPoint point) {
        Arcs arcs = inner.arcs;
        double sum = 0;
        for (int arc = 0; arc < arcs.count; arc++) {
            double price = point.prices[arc];
            double carried = Math.min(point.loads[arc], arcs.capacity[arc]);
            sum += arcs.bestProfit(arc, price) - arcs.profit(arc, price, carried)
                    + (point.loads[arc] - carried) * Math.max(price, OVERLOAD_COST * start.fair.typicalPrices[arc]);
        }
        return sum;
    }

    /**
     * A linear flow whose max is far above its path's capacity turns the slightest underpricing into a great gap.
     * Raising all prices by some share cures that, and costs at most that share.
     */
    private double[] dearerPrices(double share) {
        double[] dearer = inner.point.prices.clone();
        for (int arc = 0; arc < dearer.length; arc++) {
            dearer[arc] *= 1 + share;
        }
        return dearer;
    }
}
