package org.weir.solver.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * One thread's part of A·D·Aᵀ: the paths of the flows that are off their bounds, and how fast their rates fall as
 * prices rise. They are packed by length alone, so a product costs what these flows do, however few they are.
 */
final class FreeFlows {
    private final int room;
    /** By path length. Batches are kept for the next step. */
    private final List<List<Batch>> batches = new ArrayList<>();
    /** Those that hold flows, and by path length how many they are. */
    private final List<Batch> used = new ArrayList<>();
    private final int[] usedByLength;
    private long hops;

    FreeFlows(Block[] lane) {
        int longest = 0;
        int flows = 0;
        for (Block block : lane) {
            longest = Math.max(longest, block.paths.length());
            flows += block.count;
        }
        room = Math.min(Block.CAPACITY, flows);
        usedByLength = new int[longest + 1];
        while (batches.size() <= longest) {
            batches.add(new ArrayList<>());
        }
    }

    long hops() {
        return hops;
    }

    void clear() {
        for (Batch batch : used) {
            batch.paths.clear();
            usedByLength[batch.paths.length()] = 0;
        }
        used.clear();
        hops = 0;
    }

    /** Takes the block's flows that are off their bounds at its present rates. */
    void add(Block block, double lambda, Tally tally) {
        int few = block.chooseFree(tally.chosen);
        block.sensitivities(tally.chosen, few, lambda, tally.byFlow);
        hops += (long) few * block.paths.length();
        for (int taken = 0; taken < few; ) {
            Batch batch = withRoom(block.paths.length());
            int more = Math.min(few - taken, room - batch.paths.count());
            System.arraycopy(tally.byFlow, taken, batch.sensitivity, batch.paths.count(), more);
            batch.paths.append(block.paths, tally.chosen, taken, more);
            taken += more;
        }
    }

    void addDiagonal(Tally tally) {
        for (Batch batch : used) {
            batch.paths.spread(batch.sensitivity, tally.byArc);
        }
    }

    /** Adds the fall in each arc's load that this rise in prices causes, to first order. */
    void multiply(double[] rise, Tally tally) {
        double[] fall = tally.byPath;
        for (Batch batch : used) {
            int count = batch.paths.count();
            batch.paths.sum(rise, fall);
            for (int j = 0; j < count; j++) {
                fall[j] *= batch.sensitivity[j];
            }
            batch.paths.spread(fall, tally.byArc);
        }
    }

    private Batch withRoom(int length) {
        List<Batch> ofLength = batches.get(length);
        int inUse = usedByLength[length];
        if (inUse == 0 || ofLength.get(inUse - 1).paths.count() == room) {
            if (inUse == ofLength.size()) {
                ofLength.add(new Batch(length, room));
            }
            used.add(ofLength.get(usedByLength[length]++));
        }
        return ofLength.get(usedByLength[length] - 1);
    }

    private static final class Batch {
        private final Paths paths;
        private final double[] sensitivity;

        Batch(int length, int room) {
            paths = new Paths(length, room);
            sensitivity = new double[room];
        }
    }
}
