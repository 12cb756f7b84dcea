package org.weir.agent.route;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;

class PathSearchTest {

    private static final int SWITCHES = 7;

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void listsEveryLoopFreePathWithinTheBoundCheapestFirst(int seed) {
        Random random = new Random(seed);
        Mesh mesh = Mesh.random(random, SWITCHES);
        Flow flow = mesh.flow("a", random, SWITCHES);
        Map<ArcId, Double> costs = new LinkedHashMap<>();
        mesh.links().all().keySet().forEach(arc -> costs.put(arc, 1.0 + random.nextInt(9)));
        int extraHops = random.nextInt(4);

        List<List<ArcId>> found = Stream.generate(new PathSearch(flow.path(), extraHops, costs)::next)
                .takeWhile(Objects::nonNull).collect(Collectors.toList());

        List<Integer> own = Mesh.switchesOf(flow.path());
        assertThat(found).map(Mesh::switchesOf).containsExactlyInAnyOrderElementsOf(
                walks(costs, own.subList(0, 1), own.get(own.size() - 1), own.size() + extraHops));
        assertThat(found).map(path -> path.stream().mapToDouble(arc -> costs.getOrDefault(arc, 0.0)).sum()).isSorted();
    }

    private static List<List<Integer>> walks(Map<ArcId, Double> arcs, List<Integer> begun, int end, int most) {
        int at = begun.get(begun.size() - 1);
        if (at == end) {
            return List.of(begun);
        }
        List<List<Integer>> walks = new ArrayList<>();
        for (int next = 1; next <= SWITCHES && begun.size() < most; next++) {
            if (!begun.contains(next) && arcs.containsKey(Mesh.arc(at, next))) {
                List<Integer> longer = new ArrayList<>(begun);
                longer.add(next);
                walks.addAll(walks(arcs, longer, end, most));
            }
        }
        return walks;
    }
}
