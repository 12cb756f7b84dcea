package org.weir.solver.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sorts flows into blocks by form and path length. A block is made as it fills, while its flows are in the cache. */
final class BlockSorter {
    private final FlatProblem problem;
    private final List<Block> blocks = new ArrayList<>();
    private Block.Form[] forms = {};
    /** By form and then by path length: the flows that wait for a block, and how many they are. */
    private int[][][] waiting = {};
    private int[][] counts = {};

    private BlockSorter(FlatProblem problem) {
        this.problem = problem;
    }

    /** Returns blocks for the flows from the first up to, but not including, the end. */
    static List<Block> sort(FlatProblem problem, int first, int end) {
        BlockSorter sorter = new BlockSorter(problem);
        for (int flow = first; flow < end; flow++) {
            sorter.add(flow);
        }
        for (int form = 0; form < sorter.forms.length; form++) {
            for (int length = 0; length < sorter.counts[form].length; length++) {
                sorter.flush(form, length);
            }
        }
        return sorter.blocks;
    }

    private void add(int flow) {
        int form = numberOf(problem.utility[flow].form());
        int length = problem.pathLength(flow);
        if (length >= counts[form].length) {
            waiting[form] = Arrays.copyOf(waiting[form], length + 1);
            counts[form] = Arrays.copyOf(counts[form], length + 1);
        }
        int count = counts[form][length]++;
        if (waiting[form][length] == null) {
            waiting[form][length] = new int[Math.min(Block.CAPACITY, problem.flowCount())];
        }
        waiting[form][length][count] = flow;
        if (count + 1 == Block.CAPACITY) {
            flush(form, length);
        }
    }

    private int numberOf(Block.Form form) {
        int number = 0;
        while (number < forms.length && forms[number] != form) {
            number++;
        }
        if (number == forms.length) {
            forms = Arrays.copyOf(forms, number + 1);
            waiting = Arrays.copyOf(waiting, number + 1);
            counts = Arrays.copyOf(counts, number + 1);
            forms[number] = form;
            waiting[number] = new int[0][];
            counts[number] = new int[0];
        }
        return number;
    }

    private void flush(int form, int length) {
        if (counts[form][length] > 0) {
            blocks.add(forms[form].create(problem, Arrays.copyOf(waiting[form][length], counts[form][length])));
            counts[form][length] = 0;
        }
    }
}
