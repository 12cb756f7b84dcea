package org.weir.solver.split;

import java.util.Arrays;
import org.weir.solver.kernel.Curve;
import org.weir.solver.kernel.FlatProblem;

/**
 * The flows' side of one proximal step. A path's rate pays (rate − centre)² / 2·stride, so at its price q, and the
 * flow's marginal utility ν, it is max(0, centre + stride·(ν − q)).
 */
final class Senders {
    private static final int FLOWS_BETWEEN_CHECKS = 8192;
    private static final double EASING = 4;

    /** By path: the last answer, which need not be feasible. */
    final double[] rate;
    /** By flow: the sum of its paths' rates. */
    final double[] total;
    final double[] stride;
    final int[] pathsInUse;

    private final Bounds bounds;
    private final FlatProblem problem;
    private final FlowPaths paths;
    private final Work work;
    private final double[] centre;
    /** A rough fair share for each flow: the size of its strides while its own rate says little. */
    private final double[] share;
    /** The size of the prices that matter to each flow. */
    private final double[] worth;
    /** One flow's open paths, and the ν at which each begins to carry something, from the lowest up. */
    private final int[] order;
    private final double[] opening;

    Senders(Bounds bounds, double[] pathRates, double[] share, Work work) {
        this.bounds = bounds;
        this.share = share;
        this.work = work;
        problem = bounds.problem;
        paths = bounds.paths;
        rate = pathRates;
        centre = new double[rate.length];
        total = new double[problem.flowCount()];
        stride = new double[total.length];
        pathsInUse = new int[total.length];
        worth = new double[total.length];
        int most = 0;
        for (int flow = 0; flow < total.length; flow++) {
            total[flow] = paths.total(flow, rate);
            most = Math.max(most, paths.pathCount(flow));
        }
        order = new int[most];
        opening = new double[most];
    }

    /**
     * Begins an outer step at the present rates, with strides of lambda times rate over marginal utility.
     *
     * @return for each arc, the sum of its paths' rates over their marginal utilities
     */
    double[] recentre(double lambda, double[] pathPrices) {
        work.beginPass();
        System.arraycopy(rate, 0, centre, 0, rate.length);
        double[] ratePerPrice = new double[rate.length];
        for (int flow = 0; flow < total.length; flow++) {
            if (bounds.fixed[flow]) {
                continue;
            }
            Curve utility = problem.utility[flow];
            boolean mayRest = total[flow] == 0 || utility.marginal(0) < Double.POSITIVE_INFINITY;
            double size = mayRest ? Math.max(total[flow], share[flow]) : total[flow];
            double paid = paid(flow, pathPrices);
            double own = bounds.worth(flow, size, paid);
            // A flow at its max only chooses between paths, so its strides may come to go by their prices alone.
            boolean choosing = total[flow] == problem.max[flow] && paid > 0 && worth[flow] > 0;
            worth[flow] = choosing ? Math.max(paid, Math.min(own, worth[flow] / EASING)) : own;
            stride[flow] = Math.max(1e-300, Math.min(1e300, lambda * size / worth[flow]));
            for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
                ratePerPrice[path] = rate[path] / worth[flow];
            }
        }
        return bounds.loads(ratePerPrice);
    }

    /** Lets every flow answer the prices of its paths. */
    void answer(double[] pathPrices) {
        work.beginPass();
        for (int flow = 0; flow < total.length; flow++) {
            if (flow % FLOWS_BETWEEN_CHECKS == FLOWS_BETWEEN_CHECKS - 1) {
                work.checkTime();
            }
            if (!bounds.fixed[flow]) {
                answer(flow, sortByOpening(flow, pathPrices));
            }
        }
    }

    /** Returns how fast the flow's total would fall with its price if it had no proximal term; 0 at a bound. */
    double sensitivity(int flow) {
        boolean free = total[flow] > problem.min[flow] && total[flow] < problem.max[flow];
        return free ? problem.utility[flow].sensitivity(total[flow]) : 0;
    }

    /** Returns the square of the distance from the centres, in the proximal metric. */
    double distance() {
        double sum = 0;
        for (int flow = 0; flow < total.length; flow++) {
            for (int path = paths.firstPath[flow]; !bounds.fixed[flow] && path < paths.firstPath[flow + 1]; path++) {
                sum += (rate[path] - centre[path]) * (rate[path] - centre[path]) / stride[flow];
            }
        }
        return sum;
    }

    /** Returns the price of the dearest path in use. */
    private double paid(int flow, double[] pathPrices) {
        double dearest = 0;
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            dearest = rate[path] > 0 ? Math.max(dearest, pathPrices[path]) : dearest;
        }
        return dearest;
    }

    /** Returns the number of open paths. */
    private int sortByOpening(int flow, double[] pathPrices) {
        double pull = 1 / stride[flow];
        int count = 0;
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            if (!bounds.shut[path]) {
                double opens = pathPrices[path] - pull * centre[path];
                int place = count++;
                for (; place > 0 && opening[place - 1] > opens; place--) {
                    opening[place] = opening[place - 1];
                    order[place] = order[place - 1];
                }
                opening[place] = opens;
                order[place] = path;
            }
        }
        return count;
    }

    /** Opens paths in turn while the flow wants more than those before would carry by then. */
    private void answer(int flow, int count) {
        Curve utility = problem.utility[flow];
        double min = problem.min[flow];
        double max = problem.max[flow];
        double carried = 0;
        int used = 1;
        for (; used < count; used++) {
            double next = carried + used * stride[flow] * (opening[used] - opening[used - 1]);
            if (next >= max || (next >= min && utility.marginal(next) <= opening[used])) {
                break;
            }
            carried = next;
        }
        pathsInUse[flow] = used;
        double last = opening[used - 1];
        double joint = used * stride[flow];
        total[flow] = PulledRate.find(utility, last - carried / joint, joint, Math.max(min, carried), max, total[flow]);
        Arrays.fill(rate, paths.firstPath[flow], paths.firstPath[flow + 1], 0);
        for (int place = 0; place < used; place++) {
            rate[order[place]] = (total[flow] - carried) / used + stride[flow] * (last - opening[place]);
        }
    }
}
