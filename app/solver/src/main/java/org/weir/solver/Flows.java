package org.weir.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** A problem's flows sorted into blocks, and the passes over them. */
final class Flows {
    private static final int FORMS = 2;

    final List<Block> blocks = new ArrayList<>();
    private final Tally tally;

    Flows(Problem problem) {
        tally = new Tally(problem.arcCount());
        int n = problem.flowCount();
        int[] keys = new int[n];
        int most = 0;
        for (int flow = 0; flow < n; flow++) {
            keys[flow] = FORMS * (problem.pathStart[flow + 1] - problem.pathStart[flow])
                    + (problem.utility[flow].isFair() ? 0 : 1);
            most = Math.max(most, keys[flow]);
        }
        int[] next = new int[most + 2];
        for (int key : keys) {
            next[key + 1]++;
        }
        Arrays.parallelPrefix(next, Integer::sum);
        int[] order = new int[n];
        for (int flow = 0; flow < n; flow++) {
            order[next[keys[flow]]++] = flow;
        }
        for (int from = 0; from < n;) {
            int key = keys[order[from]];
            int to = Math.min(next[key], from + Block.CAPACITY);
            int[] members = Arrays.copyOfRange(order, from, to);
            blocks.add(key % FORMS == 0 ? new FairBlock(problem, members) : new PolynomialBlock(problem, members));
            from = to;
        }
    }

    /** Visits every block and returns the totals, which last until the next pass. */
    Tally pass(BiConsumer<Block, Tally> visit) {
        tally.clear();
        for (Block block : blocks) {
            visit.accept(block, tally);
        }
        return tally;
    }
}
