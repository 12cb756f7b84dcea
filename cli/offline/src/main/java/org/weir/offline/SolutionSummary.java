package org.weir.offline;

import static org.weir.offline.Table.format;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weir.format.SolutionWriter;
import org.weir.format.Text;
import org.weir.solver.Fairness;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.Status;

/** A solution for people: its totals and its fullest arcs, or the arcs that make it infeasible. */
final class SolutionSummary {
    private static final int ROWS_SHOWN = 8;
    private static final MathContext DIGITS = new MathContext(7);
    /** Loads closer than this share of capacity count as equally full, and their price decides the order. */
    private static final double SAME_FILL = 1e-3;

    private SolutionSummary() {
    }

    static void print(String file, Solution solution, PrintWriter out) {
        Problem problem = solution.problem();
        out.println(format("%s: %s (flows %d, arcs %d)", Text.printable(file),
                SolutionWriter.statusName(solution.status()), problem.flowCount(), problem.arcCount()));
        if (solution.status() == Status.INFEASIBLE) {
            Table table = new Table("arc at fault", "sum of min", "capacity", "non-reliability");
            Arrays.stream(solution.arcsAtFault()).limit(ROWS_SHOWN).forEach(arc -> table.add(problem.arcId(arc),
                    number(solution.load(arc)), number(problem.capacity(arc)),
                    number(problem.nonReliability(arc, solution.load(arc)))));
            if (solution.arcsAtFault().length > 0) {
                table.print(out);
            }
            if (solution.groupsAtFault().length > 0) {
                groupsAtFault(solution).print(out);
            }
        } else {
            out.println(format("  utility %s, non-reliability %s%s", number(solution.utility()),
                    number(solution.nonReliability()), level(solution)));
            out.println(format("  gap %.1e, iterations %d, passes %d, %.1f ms",
                    solution.gap(), solution.iterations(), solution.passes(), solution.solveMillis()));
            if (problem.arcCount() > 0) {
                fullestArcs(solution).print(out);
            }
        }
        out.println();
    }

    static String whyInfeasible(Solution solution) {
        Problem problem = solution.problem();
        int[] arcs = solution.arcsAtFault();
        if (arcs.length == 0) {
            return "the min rates exceed the max of group " + names(solution.groupsAtFault(), problem::groupId);
        }
        boolean overloaded = Arrays.stream(arcs).allMatch(arc -> solution.load(arc) > problem.capacity(arc));
        return "the min rates exceed " + (overloaded ? "the capacity of " : "maxNonReliability, on ")
                + names(arcs, problem::arcId);
    }

    /** Says what a solve that did not converge has failed to show. */
    static String whatIsLacking(Solution solution, double askedGap) {
        if (solution.problem().fairness() == Fairness.MAX_MIN) {
            return "the weights and rates are too far apart for floating point";
        }
        return format("the gap is %.1e after %d passes, ", solution.gap(), solution.passes())
                + (solution.gap() <= askedGap ? "but some rate may be more than 0.1% off"
                        : format("not %.1e", askedGap));
    }

    private static String names(int[] numbers, IntFunction<String> id) {
        return Arrays.stream(numbers).limit(ROWS_SHOWN).mapToObj(id).collect(Collectors.joining(", "))
                + (numbers.length > ROWS_SHOWN ? " and " + (numbers.length - ROWS_SHOWN) + " more" : "");
    }

    private static Table groupsAtFault(Solution solution) {
        Problem problem = solution.problem();
        Table table = new Table("group at fault", "sum of min", "max");
        Arrays.stream(solution.groupsAtFault()).limit(ROWS_SHOWN).forEach(group ->
                table.add(problem.groupId(group), number(solution.groupRate(group)), number(problem.groupMax(group))));
        return table;
    }

    private static String level(Solution solution) {
        return solution.problem().maxNonReliability().stream()
                .mapToObj(level -> format(" (at most %s, at a price of %s)", number(level),
                        number(solution.levelPrice())))
                .collect(Collectors.joining());
    }

    private static Table fullestArcs(Solution solution) {
        Problem problem = solution.problem();
        Comparator<Integer> byFill = Comparator.comparingLong(arc -> Math.round(fill(solution, arc) / SAME_FILL));
        Table table = new Table("fullest arcs", "load", "capacity", "full", "price");
        IntStream.range(0, problem.arcCount()).boxed()
                .sorted(byFill.thenComparingDouble(solution::price).reversed())
                .limit(ROWS_SHOWN)
                .forEach(arc -> table.add(problem.arcId(arc), number(solution.load(arc)),
                        number(problem.capacity(arc)), format("%.1f%%", 100 * fill(solution, arc)),
                        number(solution.price(arc))));
        return table;
    }

    private static double fill(Solution solution, int arc) {
        double capacity = solution.problem().capacity(arc);
        return capacity > 0 ? solution.load(arc) / capacity : 0;
    }

    static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e13 ? rounded.toPlainString() : rounded.toString();
    }
}
