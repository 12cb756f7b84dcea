package org.weir.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.format.Samples.json;
import static org.weir.format.Samples.read;

import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.WarmStart;

class SolutionWriterTest {
    @Test
    void writesOneLineOfAscii() throws IOException {
        String line = solved("{'arcs':[{'id':'ü','capacity':9}],"
                + "'flows':[{'id':'f\\n','path':['ü'],'min':1,'max':1}]}");

        assertThat(line).hasLineCount(1)
                .startsWith(json("{'file':'p.json','status':'optimal','gap':"))
                .contains(json("'utility':0.0,'nonReliability':0.0,'solveMillis':"), json("'passes':"))
                .contains(json("'flows':[{'id':'f\\n','rate':1.0}]"))
                .contains(json("'arcs':[{'id':'\\u00FC','load':1.0,'price':"))
                .doesNotContain("arcsAtFault", "levelPrice")
                .endsWith("}]}\n");
    }

    @Test
    void anInfeasibleProblemHasNoGapButArcsAtFault() throws IOException {
        String line = solved("{'arcs':[{'id':'a','capacity':9},{'id':'b','capacity':1}],"
                + "'flows':[{'id':'f','path':['a','b'],'min':2}]}");

        assertThat(line).contains(json("'status':'infeasible','gap':null"), json("'arcsAtFault':['b']"));
    }

    private static String solved(String problem) throws IOException {
        StringWriter line = new StringWriter();
        SolutionWriter.write(
                "p.json", Solver.newton().solve(read(problem), SolveOptions.defaults(), WarmStart.none()), line);
        return line.toString();
    }
}
