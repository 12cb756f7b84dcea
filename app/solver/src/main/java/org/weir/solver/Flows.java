package org.weir.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;

/** A problem's flows sorted into blocks, and the passes over them. */
final class Flows implements AutoCloseable {
    /** Waking a thread costs about as much as visiting a fifth of this many hops. */
    private static final int HOPS_WORTH_A_THREAD = 50_000;
    private static final int BLOCKS_BETWEEN_CHECKS = 16;
    private static final int LOG = 0;
    private static final int POWER = 1;
    private static final int POLYNOMIAL = 2;
    private static final int FORMS = 3;

    final List<Block> blocks = new ArrayList<>();
    private final int hops;
    private final Deadline deadline;
    /** One for each thread, the caller's first. */
    private final Tally[] tallies;
    private final ExecutorService helpers;
    private int passes;

    Flows(Problem problem, int threads, Deadline deadline) {
        this.deadline = deadline;
        hops = problem.hopCount();
        tallies = new Tally[Math.max(1, Math.min(threads, hops / HOPS_WORTH_A_THREAD))];
        Arrays.setAll(tallies, lane -> new Tally(problem.arcCount()));
        // The pool starts a thread only when it is handed work.
        helpers = Executors.newFixedThreadPool(Math.max(1, tallies.length - 1), Flows::helper);
        sortIntoBlocks(problem);
    }

    int passes() {
        return passes;
    }

    /** Visits every block and returns the totals, which last until the next pass. */
    Tally pass(BiConsumer<Block, Tally> visit) {
        return pass(hops, visit);
    }

    /** The same, for a visit that touches only so many hops in all. */
    Tally pass(long work, BiConsumer<Block, Tally> visit) {
        deadline.check();
        passes++;
        int lanes = (int) Math.max(1, Math.min(tallies.length, work / HOPS_WORTH_A_THREAD));
        if (lanes == 1) {
            visitLane(0, 1, visit);
            return tallies[0];
        }
        CompletableFuture<?>[] others = new CompletableFuture<?>[lanes - 1];
        Arrays.setAll(others, i -> CompletableFuture.runAsync(() -> visitLane(i + 1, lanes, visit), helpers));
        try {
            visitLane(0, lanes, visit);
        } finally {
            CompletableFuture.allOf(others).join();
        }
        for (int lane = 1; lane < lanes; lane++) {
            tallies[0].add(tallies[lane]);
        }
        return tallies[0];
    }

    @Override
    public void close() {
        helpers.shutdown();
    }

    /** Blocks are dealt out in turn, not claimed, so that sums round the same way in every run. */
    private void visitLane(int lane, int lanes, BiConsumer<Block, Tally> visit) {
        Tally tally = tallies[lane];
        tally.clear();
        int visited = 0;
        for (int block = lane; block < blocks.size(); block += lanes) {
            visit.accept(blocks.get(block), tally);
            if (lane == 0 && ++visited % BLOCKS_BETWEEN_CHECKS == 0) {
                deadline.check();
            }
        }
    }

    /** Fills one block at a time for each form and path length, so that it reads flows that are still in the cache. */
    private void sortIntoBlocks(Problem problem) {
        int[][] members = new int[0][];
        int[] counts = new int[0];
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            double alpha = problem.utility[flow].alpha();
            int key = FORMS * problem.pathLength(flow) + (alpha == 1 ? LOG : alpha > 0 ? POWER : POLYNOMIAL);
            if (key >= counts.length) {
                members = Arrays.copyOf(members, key + 1);
                counts = Arrays.copyOf(counts, key + 1);
            }
            if (counts[key] == 0) {
                members[key] = new int[Block.CAPACITY];
            }
            members[key][counts[key]++] = flow;
            if (counts[key] == Block.CAPACITY) {
                addBlock(problem, key, members[key]);
                counts[key] = 0;
            }
        }
        for (int key = 0; key < counts.length; key++) {
            if (counts[key] > 0) {
                addBlock(problem, key, Arrays.copyOf(members[key], counts[key]));
            }
        }
    }

    private void addBlock(Problem problem, int key, int[] members) {
        switch (key % FORMS) {
            case LOG:
                blocks.add(new LogBlock(blocks.size(), problem, members));
                break;
            case POWER:
                blocks.add(new PowerBlock(blocks.size(), problem, members));
                break;
            default:
                blocks.add(new PolynomialBlock(blocks.size(), problem, members));
        }
    }

    private static Thread helper(Runnable work) {
        Thread thread = new Thread(work, "weir-solver");
        thread.setDaemon(true);
        return thread;
    }
}
