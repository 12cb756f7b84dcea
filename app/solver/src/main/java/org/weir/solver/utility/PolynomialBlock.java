package org.weir.solver.utility;

import java.util.function.IntToDoubleFunction;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Tally;

/** Flows with linear or quadratic utilities. A proximal term pulls each toward its rate of the last outer step. */
abstract class PolynomialBlock extends Block {
    /** A path's price within this share of a flow's coefficient says little about the flow's rate. */
    private static final double TIE = 0.01;

    final double[] linear;
    /** The rates of the last outer step. */
    final double[] centre;
    private final double constant;

    PolynomialBlock(FlatProblem problem, int[] flows) {
        super(problem, flows);
        linear = new double[count];
        centre = new double[count];
        double constants = 0;
        for (int j = 0; j < count; j++) {
            Quadratic utility = (Quadratic) problem.utility[flows[j]];
            constants += utility.constant;
            linear[j] = utility.linear;
        }
        constant = constants;
    }

    static boolean isTied(double marginal, double price) {
        return Math.abs(marginal - price) <= TIE * marginal;
    }

    @Override
    protected final double constant() {
        return constant;
    }

    @Override
    public final void resume(double[] prices, IntToDoubleFunction formerRate, Tally tally) {
        double[] price = tally.byPath;
        paths.sum(prices, price);
        choose(price, reach, trial);
        for (int j = 0; j < count; j++) {
            if (isTied(linear[j], price[j])) {
                double former = formerRate.applyAsDouble(flows[j]);
                trial[j] = Double.isNaN(former) ? rate[j] : clamp(former, min[j], reach[j]);
            }
        }
        accept();
    }

    @Override
    protected final double utility(double[] rates, double[] scratch) {
        values(rates, scratch);
        return Tally.sum(scratch, count);
    }

    @Override
    public final double size(double[] rates, double[] scratch) {
        values(rates, scratch);
        for (int j = 0; j < count; j++) {
            scratch[j] = Math.abs(scratch[j]);
        }
        return Tally.sum(scratch, count);
    }

    /** Sets each flow's utility at these rates, without its constant term. */
    abstract void values(double[] rates, double[] result);

    @Override
    public final void ratesPerPrice(double[] result) {
        for (int j = 0; j < count; j++) {
            result[j] = linear[j] > 0 ? rate[j] / linear[j] : 0;
        }
    }

    @Override
    protected final void disregard(int j) {
        linear[j] = 0;
    }
}
