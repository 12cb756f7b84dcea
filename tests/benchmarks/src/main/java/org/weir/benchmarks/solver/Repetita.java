package org.weir.benchmarks.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import org.weir.solver.Problem;

/**
 * A network and its first demands from the REPETITA data set. Flows take shortest paths by the links' weights, demands
 * are multiplied by 4 so that some links fill, and one arc in ten is ten times less reliable.
 */
final class Repetita {
    static final String COGENT = "Cogentco";
    static final String SPRINT = "rf1239_real_hard";

    private static final int MOST_PATHS = 4;
    private static final int ROUTINGS = 12;
    private static final double MOST_STRETCH = 4;
    private static final double KBITS_IN_MBIT = 1000;
    private static final double DEMAND_FACTOR = 4;
    /** The columns after a row's label. */
    private static final int FROM = 0;
    private static final int TO = 1;
    private static final int WEIGHT = 2;
    private static final int CAPACITY = 3;
    private static final int DEMAND = 2;

    private final List<long[]> links;
    private final List<long[]> demands;
    private final int nodes;

    Repetita(Path folder, String network) {
        links = rows(folder.resolve(network + ".graph"), "EDGES", CAPACITY + 1);
        demands = rows(folder.resolve(network + ".0000.demands"), "DEMANDS", DEMAND + 1);
        demands.removeIf(demand -> demand[DEMAND] == 0 || demand[FROM] == demand[TO]);
        nodes = 1 + (int) links.stream().mapToLong(link -> Math.max(link[FROM], link[TO])).max().orElse(0);
    }

    Problem problem(Mix mix, boolean next) {
        double risk = mix == Mix.LINEAR ? 0.05 : 0.025;
        return traffic(1).problem(capacities(),
                new Random(1).ints(links.size(), 0, 10).mapToDouble(draw -> draw == 0 ? 10 * risk : risk).toArray(),
                mix, next);
    }

    /** Gives each flow up to four paths, and the arcs no non-reliability. */
    Problem splitProblem(Mix mix) {
        return traffic(ROUTINGS).problem(capacities(), new double[links.size()], mix, false);
    }

    private double[] capacities() {
        return links.stream().mapToDouble(link -> link[CAPACITY] / KBITS_IN_MBIT).toArray();
    }

    /** Routes all demands so many times: by the links' weights, and then by weights that are stretched at random. */
    private Traffic traffic(int routings) {
        Random random = new Random(2);
        int[][][] lastArcs = new int[routings][][];
        for (int routing = 0; routing < routings; routing++) {
            double stretch = routing == 0 ? 0 : MOST_STRETCH - 1;
            double[] lengths =
                    links.stream().mapToDouble(link -> link[WEIGHT] * (1 + stretch * random.nextDouble())).toArray();
            lastArcs[routing] = IntStream.range(0, nodes).mapToObj(source -> shortestPathsFrom(source, lengths))
                    .toArray(int[][]::new);
        }
        return new Traffic(demands.stream().map(demand -> paths(demand, lastArcs)).toArray(int[][][]::new),
                demands.stream().mapToDouble(demand -> DEMAND_FACTOR * demand[DEMAND] / KBITS_IN_MBIT).toArray());
    }

    private int[][] paths(long[] demand, int[][][] routings) {
        List<int[]> distinct = new ArrayList<>();
        for (int routing = 0; routing < routings.length && distinct.size() < MOST_PATHS; routing++) {
            int[] path = path(demand, routings[routing]);
            if (distinct.stream().noneMatch(known -> Arrays.equals(known, path))) {
                distinct.add(path);
            }
        }
        return distinct.toArray(new int[0][]);
    }

    private int[] path(long[] demand, int[][] lastArcs) {
        if (Math.max(demand[FROM], demand[TO]) >= nodes || lastArcs[(int) demand[FROM]][(int) demand[TO]] < 0) {
            throw new IllegalArgumentException("no path serves the demand from " + demand[FROM] + " to " + demand[TO]);
        }
        int[] last = lastArcs[(int) demand[FROM]];
        int[] backward = IntStream.iterate(last[(int) demand[TO]], arc -> arc >= 0,
                arc -> last[(int) links.get(arc)[FROM]]).toArray();
        return IntStream.range(0, backward.length).map(hop -> backward[backward.length - 1 - hop]).toArray();
    }

    /** Returns the last arc of the way to each node, or −1. */
    private int[] shortestPathsFrom(int source, double[] lengths) {
        int[] last = new int[nodes];
        double[] distance = new double[nodes];
        Arrays.fill(last, -1);
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[source] = 0;
        Queue<Integer> frontier = new PriorityQueue<>(Comparator.comparingDouble(node -> distance[node]));
        frontier.add(source);
        while (!frontier.isEmpty()) {
            int node = frontier.remove();
            for (int arc = 0; arc < links.size(); arc++) {
                long[] link = links.get(arc);
                int to = (int) link[TO];
                if (link[FROM] == node && distance[node] + lengths[arc] < distance[to]) {
                    frontier.remove(to);
                    distance[to] = distance[node] + lengths[arc];
                    last[to] = arc;
                    frontier.add(to);
                }
            }
        }
        return last;
    }

    /** Reads a file's last section: a line with its name, a line of headings, then a label and numbers in each row. */
    private static List<long[]> rows(Path file, String section, int columns) {
        List<String> lines = lines(file);
        int heading = IntStream.range(0, lines.size()).filter(line -> lines.get(line).startsWith(section + " "))
                .findFirst().orElseThrow(() -> new IllegalArgumentException(file + ": no line starts with " + section));
        List<long[]> rows = new ArrayList<>();
        for (int line = heading + 2; line < lines.size(); line++) {
            long[] row = Arrays.stream(lines.get(line).strip().split("\\s+")).skip(1)
                    .takeWhile(word -> word.matches("\\d{1,12}")).mapToLong(Long::parseLong).toArray();
            if (row.length >= columns) {
                rows.add(row);
            } else if (!lines.get(line).isBlank()) {
                throw new IllegalArgumentException(
                        file + ", line " + (line + 1) + ": expected a label and " + columns + " whole numbers");
            }
        }
        return rows;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException(file + ": no such file", e);
        } catch (IOException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }
}
