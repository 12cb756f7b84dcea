package org.weir.solver.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;

/** A problem's flows sorted into blocks, and the passes over them. */
public final class Flows implements AutoCloseable {
    /** Waking a thread costs about as much as visiting a fifth of this many hops. */
    private static final int HOPS_WORTH_A_THREAD = 50_000;
    private static final int BLOCKS_BETWEEN_CHECKS = 16;

    public final List<Block> blocks = new ArrayList<>();
    private final int hops;
    private final Deadline deadline;
    /** One for each thread, the caller's first. */
    private final Tally[] tallies;
    private final ExecutorService helpers;
    private int passes;
    private boolean armed;

    public Flows(FlatProblem problem, int threads, Deadline deadline) {
        this.deadline = deadline;
        hops = problem.hops.length;
        tallies = new Tally[Math.max(1, Math.min(threads, hops / HOPS_WORTH_A_THREAD))];
        Arrays.setAll(tallies, lane -> new Tally(problem.arcCount()));
        // The pool starts a thread only when it is handed work.
        helpers = Executors.newFixedThreadPool(Math.max(1, tallies.length - 1), Flows::helper);
        sortIntoBlocks(problem);
    }

    public int passes() {
        return passes;
    }

    /** Puts the budget in force. Until there is an answer to return, there is no stopping. */
    void armDeadline() {
        armed = true;
    }

    /** Visits every block and returns the totals, which last until the next pass. */
    public Tally pass(BiConsumer<Block, Tally> visit) {
        return pass(hops, visit);
    }

    /** The same, for a visit that touches only so many hops in all. */
    public Tally pass(long work, BiConsumer<Block, Tally> visit) {
        checkDeadline();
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
                checkDeadline();
            }
        }
    }

    /** Fills one block at a time for each form and path length, so that it reads flows that are still in the cache. */
    private void sortIntoBlocks(FlatProblem problem) {
        List<Filling> fillings = new ArrayList<>();
        Filling filling = null;
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            Block.Form form = problem.utility[flow].form();
            if (filling == null || filling.form != form) {
                filling = fillingFor(form, fillings);
            }
            filling.add(problem, flow);
        }
        fillings.forEach(rest -> rest.finish(problem));
    }

    private Filling fillingFor(Block.Form form, List<Filling> fillings) {
        for (Filling filling : fillings) {
            if (filling.form == form) {
                return filling;
            }
        }
        fillings.add(new Filling(form));
        return fillings.get(fillings.size() - 1);
    }

    private void checkDeadline() {
        if (armed && deadline.hasPassed()) {
            throw new Deadline.Expired();
        }
    }

    private static Thread helper(Runnable work) {
        Thread thread = new Thread(work, "weir-solver");
        thread.setDaemon(true);
        return thread;
    }

    /** The unfinished blocks of one form, by path length. */
    private final class Filling {
        private final Block.Form form;
        private int[][] members = {};
        private int[] counts = {};

        Filling(Block.Form form) {
            this.form = form;
        }

        void add(FlatProblem problem, int flow) {
            int length = problem.pathLength(flow);
            if (length >= counts.length) {
                members = Arrays.copyOf(members, length + 1);
                counts = Arrays.copyOf(counts, length + 1);
            }
            if (counts[length] == 0) {
                members[length] = new int[Block.CAPACITY];
            }
            members[length][counts[length]++] = flow;
            if (counts[length] == Block.CAPACITY) {
                blocks.add(form.create(blocks.size(), problem, members[length]));
                counts[length] = 0;
            }
        }

        void finish(FlatProblem problem) {
            for (int length = 0; length < counts.length; length++) {
                if (counts[length] > 0) {
                    blocks.add(form.create(blocks.size(), problem, Arrays.copyOf(members[length], counts[length])));
                }
            }
        }
    }
}
