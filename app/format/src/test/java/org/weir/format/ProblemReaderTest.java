package org.weir.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.weir.format.Samples.gzip;
import static org.weir.format.Samples.json;
import static org.weir.format.Samples.read;
import static org.weir.format.Samples.written;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

class ProblemReaderTest {
    private static final String FULL = String.join("\n",
            "{'version': 1, 'maxNonReliability': 7,",
            " 'arcs': [{'id': 'Zürich', 'capacity': 100, 'nonReliability': {'linear': 0.5, 'quadratic': 1e-5}},",
            "          {'id': 'b', 'capacity': 40}],",
            " 'flows': [{'id': 'f', 'path': ['b', 'Zürich'], 'min': 5, 'max': 80,",
            "            'utility': {'weight': 2, 'alpha': 3, 'type': 'alphaFair'}},",
            "           {'id': 'g', 'path': ['b']}]}");

    @Test
    void readsEveryFieldAndDefault() throws IOException {
        Problem problem = read(FULL);

        assertThat(problem.maxNonReliability()).hasValue(7);
        assertThat(problem.arcId(0)).isEqualTo("Zürich");
        assertThat(problem.capacity(0)).isEqualTo(100);
        assertThat(problem.linearNonReliability(0)).isEqualTo(0.5);
        assertThat(problem.quadraticNonReliability(0)).isEqualTo(1e-5);
        assertThat(problem.nonReliability(1, 40)).isZero();
        assertThat(problem.path(0)).containsExactly(1, 0);
        assertThat(problem.min(0)).isEqualTo(5);
        assertThat(problem.max(0)).isEqualTo(80);
        assertThat(problem.utility(0)).isEqualTo(Utility.alphaFair(2, 3));
        assertThat(problem.min(1)).isZero();
        assertThat(problem.max(1)).isInfinite();
        assertThat(problem.utility(1)).isEqualTo(Utility.log(1));
    }

    @Test
    void takesFlowsBeforeArcs() throws IOException {
        Problem problem = read("{'flows': [{'path': ['b'], 'id': 'f'}],"
                + " 'arcs': [{'capacity': 1, 'id': 'a'}, {'capacity': 2, 'id': 'b'}], 'version': 1}");

        assertThat(problem.path(0)).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyEncodingReadsLikeTheCleanFile(String charset) throws IOException {
        String clean = written(read(FULL));
        for (String mark : new String[] {"", "\ufeff"}) {
            byte[] file = (mark + json(FULL).replace("\n", "\r\n")).getBytes(charset);

            assertThat(written(read(file))).isEqualTo(clean);
            assertThat(written(read(gzip(file)))).isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "{'id':'f','path':['a'],'mx':1}     | flows[0].mx: unknown field 'mx'; the fields here are id, path, min",
        "{'id':'f','path':['z']}            | flow 'f': unknown arc 'z'",
        "{'id':'f','path':[]},{'id':'f'}    | flows[1].id: repeated flow id 'f'",
        "{'path':['a']}                     | flows[0]: missing field 'id'",
        "{'id':'f'}                         | flows[0]: missing field 'path'",
        "{'id':7}                           | flows[0].id: expected a string, found 7",
        "{'id':'f','path':'a'}              | flows[0].path: expected a list, found the string 'a'",
        "{'id':'f','path':[['a']]}          | flows[0].path[0]: expected a string, found a list",
        "{'id':'f','max':'80'}              | flows[0].max: expected a number, found the string '80'",
        "{'id':'f','max':null}              | flows[0].max: expected a number, found null",
        "{'id':'f','max':1e999}             | flows[0].max: the number '1e999' is too large",
        "{'id':'f','path':[],'min':-1}      | flow f: min must be a finite number of at least 0, not -1",
        "{'id':'f','path':[],'min':2,'max':1} | flow f: max must be at least min",
        "{'id':'\\u001b[2J\\n','path':['z']} | flow '\\u001b[2J\\u000a': unknown arc",
    })
    void refusesABadFlowByLineAndName(String flow, String message) {
        assertRefused(withFlows(flow), "line 3: " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "{'type':'quadratic','quadratic':2} | quadratic must be at most 0 for a concave utility, not 2",
        "{'type':'log','weight':-1}         | weight must be a finite number above 0, not -1",
        "{'type':'alphaFair','alpha':0}     | alpha must be a finite number above 0, not 0",
        "{'type':'log','alpha':2}           | type log has no field 'alpha'; it takes weight",
        "{'type':'sigmoid'}                 | unknown type 'sigmoid'",
    })
    void refusesABadUtilityByItsFlow(String utility, String message) {
        assertRefused(withFlows("{'utility':" + utility + ",'id':'f','path':['a']}"),
                "line 3: flow 'f': utility: " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "``                                            | the file is empty",
        "[]                                            | line 1: expected an object, found a list",
        "{'arcs':[]}                                   | line 1: missing field 'flows'",
        "{'arcs':[],'flows':[]}{}                      | line 1: more follows the end of the problem",
        "{'version':0,'arcs':[],'flows':[]}            | line 1: version: version 0 is not supported",
        "{'arcs':[{'new':{'version':1}}],'version':3}  | line 1: version: version 3 is not supported",
        "{'arcs':[{'new':1}],'version':1}              | line 1: arcs[0].new: unknown field 'new'",
        "{'maxNonReliability':-1}                      | line 1: maxNonReliability must be",
        "{'arcs':[{'id':'a'}]}                         | line 1: arcs[0]: missing field 'capacity'",
        "{'arcs':[{'id':'a','capacity':-1}]}           | line 1: arc a: capacity must be",
        "{'arcs':[{'id':'a','capacity':1},{'id':'a'}]} | line 1: arcs[1].id: repeated arc id 'a'",
        "{'arcs':[{'nonReliability':{'cubic':1}}]}     | line 1: arcs[0].nonReliability.cubic: unknown field",
    })
    void refusesABadDocument(String file, String message) {
        assertRefused(file, message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'id':'f',}", "{'id' 'f'}", "{'id':'f']", "{'id':'f','id':'g'}", "{'max':NaN}", "// note",
        "{'max':+1}", "{'max':01}", "{'id':'\\q'}", "{'id':'a\tb'}"})
    void aSyntaxErrorGivesItsLineAndNothingOfTheParser(String flow) {
        assertThatThrownBy(() -> read(withFlows(flow).replace("\n", "\r\n")))
                .isInstanceOf(ProblemFormatException.class)
                .hasMessageStartingWith("line 3, column ")
                .hasMessageNotContainingAny("Source", "Feature", "enable");
    }

    @Test
    void refusesALegacyCodePageInsteadOfGuessing() {
        assertThatThrownBy(() -> read(json(FULL).getBytes(ISO_8859_1)))
                .hasMessageStartingWith("line 2").hasMessageEndingWith("save the file as UTF-8");
    }

    @Test
    void refusesAFileCutAnywhere() throws IOException {
        byte[] plain = json(FULL).getBytes(UTF_8);
        for (byte[] whole : new byte[][] {plain, gzip(plain)}) {
            for (int length = 0; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);

                assertThatThrownBy(() -> read(cut)).isInstanceOf(ProblemFormatException.class);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "{'arcs':[{'id':'      | x   | longer than the limit of 65536 bytes",
        "{'arcs':[{'capacity': | 1   | longer than the limit of 65536 bytes",
        "{'arcs':              | ` ` | longer than the limit of 65536 bytes",
        "{'arcs':              | [   | arcs[0]: expected an object, found a list",
    })
    void refusesEndlessInput(String head, char repeated, String message) {
        InputStream endless = new SequenceInputStream(new ByteArrayInputStream(json(head).getBytes(UTF_8)),
                new InputStream() {
                    @Override
                    public int read() {
                        return repeated;
                    }
                });

        assertThatThrownBy(() -> ProblemReader.read(endless))
                .isInstanceOf(ProblemFormatException.class).hasMessageContaining(message);
    }

    @Test
    void takesAnIdAsLongAsTheLimit() throws IOException {
        String id = "x".repeat(Limits.TOKEN_BYTES);

        assertThat(read(withFlows("{'id':'" + id + "','path':[]}")).flowId(0)).isEqualTo(id);
    }

    @ParameterizedTest
    @CsvSource({"100, 2, 2, 2, limit of 100 bytes", "999, 1, 2, 2, limit of 1 arcs", "999, 2, 1, 2, limit of 1 flows",
        "999, 2, 2, 1, limit of 1 arcs on a path"})
    void refusesPastEachLimitOnly(long bytes, int arcs, int flows, int hops, String message) throws IOException {
        byte[] file = gzip(json(FULL).getBytes(UTF_8));

        assertThat(ProblemReader.read(new ByteArrayInputStream(file), new Limits(999, 2, 2, 2)).flowCount())
                .isEqualTo(2);
        Limits limits = new Limits(bytes, arcs, flows, hops);
        assertThatThrownBy(() -> ProblemReader.read(new ByteArrayInputStream(file), limits))
                .isInstanceOf(ProblemFormatException.class).hasMessageContaining(message);
    }

    private static String withFlows(String flows) {
        return "{'version':1,\n'arcs':[{'id':'a','capacity':10}],\n'flows':[" + flows + "]}";
    }

    private static void assertRefused(String file, String message) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(ProblemFormatException.class).hasMessageStartingWith(json(message));
    }
}
