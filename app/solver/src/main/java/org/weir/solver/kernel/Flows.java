package org.weir.solver.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;

/** A problem's flows sorted into blocks, and the passes over them. */
public final class Flows implements AutoCloseable {
    /** Starting a thread pays if each pass gives it this many hops. */
    private static final int HOPS_WORTH_A_THREAD = 20_000;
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
    private final FreeFlows[] free;
    private int passes;
    private boolean armed;

    Flows(FlatProblem problem, int threads, Deadline deadline) {
        this.deadline = deadline;
        hops = problem.hops.length;
        lanes = new Block[Math.max(1, Math.min(threads, hops / HOPS_WORTH_A_THREAD))][];
        tallies = new Tally[lanes.length];
        free = new FreeFlows[lanes.length];
        crew = new Crew(lanes.length);
    }

    /** Comes before any pass. */
    void sortIntoBlocks(FlatProblem problem) {
        crew.run(lane -> {
            tallies[lane] = new Tally(problem.arcCount());
            lanes[lane] = BlockSorter.sort(problem, firstFlow(problem, lane), firstFlow(problem, lane + 1))
                    .toArray(new Block[0]);
            free[lane] = new FreeFlows(lanes[lane]);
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
        return share(hops, (tally, lane) -> visit(lane, tally, visit));
    }

    /** Sets the matrix A·D·Aᵀ from the present rates, and returns its diagonal, which lasts until the next pass. */
    public double[] linearise(double lambda) {
        return share(hops, (tally, lane) -> {
            free[lane].clear();
            visit(lane, tally, (block, same) -> free[lane].add(block, lambda, same));
            free[lane].addDiagonal(tally);
        }).byArc;
    }

    /** Returns that matrix times a rise in prices: the fall in the loads. It lasts until the next pass. */
    public double[] multiply(double[] rise) {
        long work = 0;
        for (FreeFlows ofLane : free) {
            work += ofLane.hops();
        }
        return share(work, (tally, lane) -> free[lane].multiply(rise, tally)).byArc;
    }

    @Override
    public void close() {
        crew.close();
    }

    /** Runs a job for each lane, on several threads if it touches enough hops in all. */
    private Tally share(long work, ObjIntConsumer<Tally> job) {
        checkDeadline();
        passes++;
        if (lanes.length == 1 || work < HOPS_WORTH_SHARING) {
            tallies[0].clear();
            for (int lane = 0; lane < lanes.length; lane++) {
                job.accept(tallies[0], lane);
            }
            return tallies[0];
        }
        crew.run(lane -> {
            tallies[lane].clear();
            job.accept(tallies[lane], lane);
        });
        for (int lane = 1; lane < lanes.length; lane++) {
            tallies[0].add(tallies[lane]);
        }
        return tallies[0];
    }

    private void visit(int lane, Tally tally, BiConsumer<Block, Tally> visit) {
        for (int block = 0; block < lanes[lane].length; block++) {
            visit.accept(lanes[lane][block], tally);
            if (lane == 0 && (block + 1) % BLOCKS_BETWEEN_CHECKS == 0) {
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
