package org.weir.solver;

import org.weir.solver.baseline.GradientMethod;

/**
 * A method that finds a problem's best rates. Whenever it stops, the rates are feasible and their distance from the
 * optimum is proven. The solvers here keep no state, so threads may share them. docs/method.md has the mathematics.
 */
public interface Solver {
    /**
     * Solves until the gap is proven, the budget is spent or the thread is interrupted, whose flag then stays set.
     *
     * @throws IllegalArgumentException if the method cannot take this problem; the message names the cause
     */
    Solution solve(Problem problem, SolveOptions options, WarmStart start);

    /**
     * Returns the proximal point method with a semismooth Newton inner solver. It takes every problem and needs no
     * tuning. Memory, and the time of each pass, are linear in the total length of the paths. Tiers are solved in turn,
     * and max-min fairness is found exactly, by events.
     */
    static Solver newton() {
        return Methods::best;
    }

    /**
     * Returns the method of Konnov, Kashuba and Laitinen (CEUR Workshop Proceedings 2928, 2021) as published: proximal
     * point steps, each solved by Uzawa's gradient method with a fixed step. It refuses a level of non-reliability.
     */
    static Solver uzawa(GradientOptions settings) {
        return (problem, options, start) -> Methods.plain(
                problem, options, effort -> GradientMethod.uzawa(problem.flat, effort, start.hint, settings));
    }

    /**
     * Returns the dual decomposition that the same paper compares with: Uzawa's method with no proximal term. It
     * refuses a linear utility, a linear non-reliability and a level of non-reliability.
     */
    static Solver dual(GradientOptions settings) {
        return (problem, options, start) -> Methods.plain(
                problem, options, effort -> GradientMethod.dual(problem.flat, effort, start.hint, settings));
    }

    /**
     * Returns a solver that takes no step: it makes another program's rates feasible and proves their gap by that
     * program's prices. The arrays go by the problem's numbers of flows and arcs; a flow with several paths has a rate
     * for each, in turn.
     */
    static Solver given(double[] rates, double[] prices) {
        return (problem, options, start) -> Methods.given(problem, options, rates, prices);
    }
}
