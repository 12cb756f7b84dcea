package org.weir.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.format.Samples.json;
import static org.weir.format.Samples.read;
import static org.weir.format.Samples.written;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

class ProblemWriterTest {
    @Test
    void writesALineForEachArcAndFlow() throws IOException {
        Problem.Builder builder = Problem.builder();
        int[] path = {builder.addArc("a", 10, 0, 0), builder.addArc("b", 20, 0, 0.5)};
        builder.addFlow("f", path, 0, Double.POSITIVE_INFINITY, Utility.log(2));

        assertThat(written(builder.build()).lines()).containsExactly(
                json("{'version':1,'arcs':["),
                json("{'id':'a','capacity':10.0},"),
                json("{'id':'b','capacity':20.0,'nonReliability':{'quadratic':0.5}}"),
                json("],'flows':["),
                json("{'id':'f','path':['a','b'],'utility':{'type':'log','weight':2.0}}"),
                "]}");
    }

    @Test
    void everyValueReadsBackExactly() throws IOException {
        Random random = new Random(1);
        Problem.Builder builder = Problem.builder().maxNonReliability(wild(random));
        for (int i = 0; i < 40; i++) {
            int arc = builder.addArc("\"<arc>\\\n\u00e9\ud83d\ude00" + i, wild(random), wild(random), wild(random));
            Utility[] utilities = {Utility.log(wild(random)), Utility.alphaFair(wild(random), wild(random)),
                Utility.linear(-wild(random), wild(random)), Utility.quadratic(0, wild(random), -wild(random))};
            double min = i % 3 == 0 ? 0 : wild(random);
            double[] max = {min, min + wild(random), Double.POSITIVE_INFINITY};
            builder.addFlow("flow\u0000" + i, random.ints(i % 5, 0, arc + 1).toArray(), min, max[random.nextInt(3)],
                    utilities[i % 4]);
        }
        Problem problem = builder.build();

        assertThat(read(written(problem).getBytes(UTF_8))).usingRecursiveComparison().isEqualTo(problem);
    }

    private static double wild(Random random) {
        return Math.exp(20 * random.nextGaussian());
    }
}
