package org.weir.solver.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** A problem's flows sorted into blocks, and the passes over them. */
public final class Flows implements AutoCloseable {
    /** Starting a thread pays if each pass gives it this many hops. */
    private static final int HOPS_WORTH_A_THREAD = 50_000;
    /** Handing a pass to threads that already run pays from this many hops on. */
    private static final int HOPS_WORTH_SHARING = 10_000;
    private static final int BLOCKS_BETWEEN_CHECKS = 16;

    public final List<Block> blocks = new ArrayList<>();
    private final int hops;
    private final Deadline deadline;
    private final Crew crew;
    /** Each thread keeps its own blocks and tally, so that its cache stays warm and sums round alike in every run. */
    private final Block[][] lanes;
    private final Tally[] tallies;
    private int passes;
    private boolean armed;

    Flows(FlatProblem problem, int threads, Deadline deadline) {
        this.deadline = deadline;
        hops = problem.hops.length;
        lanes = new Block[Math.max(1, Math.min(threads, hops / HOPS_WORTH_A_THREAD))][];
        tallies = new Tally[lanes.length];
        crew = new Crew(lanes.length);
    }

    /** Comes before any pass. */
    void sortIntoBlocks(FlatProblem problem) {
        crew.run(lane -> {
            tallies[lane] = new Tally(problem.arcCount());
            lanes[lane] = BlockSorter.sort(problem, firstFlow(problem, lane), firstFlow(problem, lane + 1))
                    .toArray(new Block[0]);
        });
        for (Block[] lane : lanes) {
            for (Block block : lane) {
                block.index = blocks.size();
                blocks.add(block);
            }
        }
    }

    public int passes() {
        return passes;
    }

    /** Puts the budget in force, or lifts it. Until there is an answer to return, there is no stopping. */
    void obeyDeadline(boolean obey) {
        armed = obey;
    }

    /** Unwinds the solve if its time is up. Passes call it by themselves. */
    public void checkDeadline() {
        if (armed && deadline.hasPassed()) {
            throw new Deadline.Expired();
        }
    }

    /** Visits every block and returns the totals, which last until the next pass. */
    public Tally pass(BiConsumer<Block, Tally> visit) {
        return pass(hops, visit);
    }

    /** The same, for a visit that touches only so many hops in all. */
    public Tally pass(long work, BiConsumer<Block, Tally> visit) {
        checkDeadline();
        passes++;
        if (lanes.length == 1 || work < HOPS_WORTH_SHARING) {
            tallies[0].clear();
            for (Block[] lane : lanes) {
                visit(lane, 0, visit);
            }
            return tallies[0];
        }
        crew.run(lane -> {
            tallies[lane].clear();
            visit(lanes[lane], lane, visit);
        });
        for (int lane = 1; lane < lanes.length; lane++) {
            tallies[0].add(tallies[lane]);
        }
        return tallies[0];
    }

    @Override
    public void close() {
        crew.close();
    }

    private void visit(Block[] lane, int thread, BiConsumer<Block, Tally> visit) {
        for (int block = 0; block < lane.length; block++) {
            visit.accept(lane[block], tallies[thread]);
            if (thread == 0 && (block + 1) % BLOCKS_BETWEEN_CHECKS == 0) {
                checkDeadline();
            }
        }
    }

    /** Gives each lane the same work, with a flow counted as three hops more than it has. */
    private int firstFlow(FlatProblem problem, int lane) {
        long work = (hops + 3L * problem.flowCount()) * lane / lanes.length;
        int low = 0;
        int high = problem.flowCount();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (problem.pathStart[middle] + 3L * middle < work) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
