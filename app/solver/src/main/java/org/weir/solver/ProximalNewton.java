package org.weir.solver;

import java.util.Arrays;

/** The proximal point method with a semismooth Newton inner solver. */
final class ProximalNewton {
    private static final int MAX_STEPS = 2000;

    private final Run run;
    private final Problem problem;
    private final int m;
    private final double[] typical;
    private final double[] radius;
    private final double[] step;
    private final double[] supply;
    private double[] prices;
    private double[] loads;
    private double lambda = 1;

    ProximalNewton(Run run, WarmStart start) {
        this.run = run;
        problem = run.problem;
        m = problem.arcCount();
        double[] share = run.flows.pass((block, tally) -> {
            Arrays.fill(tally.scratch, 1);
            block.paths.spread(tally.scratch, tally.byArc);
        }).byArc.clone();
        Arrays.setAll(share, arc -> run.guarantees.room[arc] / Math.max(1, share[arc]));
        loads = run.flows.pass((block, tally) -> {
            block.paths.least(share, Double.POSITIVE_INFINITY, tally.scratch);
            for (int j = 0; j < block.count; j++) {
                block.rate[j] = Math.min(block.max[j], block.min[j] + tally.scratch[j]);
            }
            if (block instanceof PolynomialBlock) {
                ((PolynomialBlock) block).weigh(block.rate);
            }
            block.paths.spread(block.rate, tally.byArc);
        }).byArc.clone();
        double[] yield = run.flows.pass((block, tally) -> {
            block.marginals(block.rate, tally.scratch);
            for (int j = 0; j < block.count; j++) {
                tally.scratch[j] = tally.scratch[j] > 0 ? block.rate[j] / tally.scratch[j] : 0;
            }
            block.paths.spread(tally.scratch, tally.byArc);
        }).byArc;
        typical = new double[m];
        Arrays.setAll(typical, arc -> yield[arc] > 0 ? loads[arc] / yield[arc] : 1);
        prices = new double[m];
        Arrays.setAll(prices, arc -> Math.max(problem.linear[arc], start.prices().getOrDefault(
                problem.arcId(arc), problem.linear[arc] + 2 * problem.quadratic[arc] * loads[arc])));
        radius = new double[m];
        Arrays.setAll(radius, arc -> 0.3 * typical[arc]);
        step = new double[m];
        supply = new double[m];
    }

    void solve() {
        run.certify(loads, prices);
        loads = answer(prices);
        int inner = 0;
        while (!run.isProven() && !run.isOutOfTime() && run.iterations < MAX_STEPS) {
            run.iterations++;
            inner++;
            direct();
            search();
            run.certify(loads, prices);
            double moved = run.flows.pass((block, tally) -> {
                tally.value += block instanceof PolynomialBlock ? ((PolynomialBlock) block).moved() : 0;
            }).value;
            double residual = 0;
            for (int arc = 0; arc < m; arc++) {
                double excess = loads[arc] - supplied(arc, prices[arc], loads[arc]);
                residual += excess * excess * typical[arc] / Math.max(problem.capacity[arc], Double.MIN_NORMAL);
            }
            if (lambda * lambda * residual < moved || inner > 30) {
                run.flows.blocks.stream().filter(PolynomialBlock.class::isInstance)
                        .forEach(block -> ((PolynomialBlock) block).recentre());
                lambda = Math.min(1e6, lambda * (inner < 8 ? 4 : inner < 20 ? 1.5 : 1));
                inner = 0;
                loads = answer(prices);
            }
        }
    }

    private double[] answer(double[] at) {
        run.passes++;
        return run.flows.pass((block, tally) -> {
            block.paths.sum(at, tally.scratch);
            block.answer(tally.scratch, lambda);
            block.paths.spread(block.rate, tally.byArc);
        }).byArc.clone();
    }

    private double supplied(int arc, double price, double load) {
        double margin = price - problem.linear[arc];
        return Math.min(problem.capacity[arc], problem.quadratic[arc] > 0 ? margin / (2 * problem.quadratic[arc])
                : margin > 0 ? Double.POSITIVE_INFINITY : load);
    }

    private void direct() {
        double[] diagonal = run.flows.pass(Block::linearise).byArc.clone();
        double[] extra = new double[m];
        double[] inverse = new double[m];
        for (int arc = 0; arc < m; arc++) {
            double capacity = problem.capacity[arc];
            double damping = (Math.abs(loads[arc] - capacity) + 1e-9 * capacity) / radius[arc] + 1e-100;
            double kink = problem.linear[arc] + 2 * problem.quadratic[arc] * capacity;
            boolean full = loads[arc] - capacity > (diagonal[arc] + damping) * (kink - prices[arc]);
            double slope = full ? 0 : 1 / Math.max(2 * problem.quadratic[arc], 1e-100);
            extra[arc] = full ? damping : slope;
            inverse[arc] = 1 / (diagonal[arc] + extra[arc]);
            step[arc] = full ? 0 : problem.linear[arc] + loads[arc] / slope - prices[arc];
            supply[arc] = full ? capacity : loads[arc];
        }
        double[] fall = run.flows.pass((block, tally) -> block.multiply(step, tally)).byArc;
        double[] residual = new double[m];
        double[] direction = new double[m];
        double norm = 0;
        for (int arc = 0; arc < m; arc++) {
            residual[arc] = loads[arc] - fall[arc] - supply[arc];
            direction[arc] = residual[arc] * inverse[arc];
            norm += residual[arc] * direction[arc];
        }
        double goal = 0.0025 * norm;
        for (int k = 0; k < 200 && norm > goal && !run.isOutOfTime(); k++) {
            run.passes++;
            double[] product = run.flows.pass((block, tally) -> block.multiply(direction, tally)).byArc;
            double curvature = 0;
            for (int arc = 0; arc < m; arc++) {
                product[arc] += extra[arc] * direction[arc];
                curvature += product[arc] * direction[arc];
            }
            double length = norm / curvature;
            double next = 0;
            for (int arc = 0; arc < m; arc++) {
                step[arc] += length * direction[arc];
                residual[arc] -= length * product[arc];
                next += residual[arc] * residual[arc] * inverse[arc];
            }
            for (int arc = 0; arc < m; arc++) {
                direction[arc] = residual[arc] * inverse[arc] + next / norm * direction[arc];
            }
            norm = next;
        }
    }

    private void search() {
        double length = 1;
        for (int trial = 0; true; trial++) {
            double[] next = new double[m];
            for (int arc = 0; arc < m; arc++) {
                double floor = Math.min(prices[arc] + Math.max(0, step[arc]),
                        problem.linear[arc] + 2 * problem.quadratic[arc] * Math.min(supply[arc], loads[arc]));
                next[arc] = Math.max(supply[arc] == problem.capacity[arc] ? floor : problem.linear[arc],
                        prices[arc] + length * step[arc]);
            }
            double[] nextLoads = answer(next);
            double gain = 0;
            for (int arc = 0; arc < m; arc++) {
                gain += (next[arc] - prices[arc]) * (loads[arc] + nextLoads[arc]) / 2
                        - income(arc, next[arc]) + income(arc, prices[arc]);
            }
            if (gain >= 0 || trial == 8 || run.isOutOfTime()) {
                for (int arc = 0; arc < m; arc++) {
                    boolean crossed = (loads[arc] > problem.capacity[arc]) != (nextLoads[arc] > problem.capacity[arc]);
                    double moved = Math.abs(next[arc] - prices[arc]);
                    radius[arc] = crossed ? Math.max(radius[arc] / 3, moved / 2) : Math.max(radius[arc], 3 * moved);
                }
                prices = next;
                loads = nextLoads;
                return;
            }
            length *= 0.4;
        }
    }

    private double income(int arc, double price) {
        double load = supplied(arc, price, 0);
        return price * load - problem.nonReliability(arc, load);
    }
}
