package org.weir.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.osgi.DefaultServiceDirectory;
import org.onlab.osgi.ServiceNotFoundException;
import org.weir.api.Cycle;
import org.weir.api.FlowInfo;
import org.weir.api.OptimizeRequest;
import org.weir.api.Proposal;
import org.weir.api.Query;
import org.weir.api.WeirException;

class RestTest extends InMemoryServer {

    @Test
    void filtersAndPagingReachTheService() throws Exception {
        when(weir.flows(new Query.Builder().search("a b").state(FlowInfo.State.PENDING).arc("of:1/2-edge")
                .heldBack(true).sort("-rate").offset(5).limit(7).build())).thenReturn(pageOf());
        assertThat(get("v1/flows?search=a+b&state=pending&arc=of:1/2-edge&heldBack=true&sort=-rate&offset=5&limit=7")
                .text).isEqualTo("{\"total\":0,\"offset\":0,\"items\":[]}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "v1/flows?limit=0 | 400 | limit: 0 is not between",
        "v1/flows?offset=x | 400 | offset: 'x' is not a whole number",
        "v1/flows?limit=1&limit=2 | 400 | limit: given more than once",
        "v1/flows?state=odd | 400 | state: 'odd'",
        "v1/arcs?serach=x | 400 | unknown parameter 'serach'; this route takes search",
        "v1/flows?heldBack=yes | 400 | heldBack: 'yes' is not true or false",
        "v1/trend | 400 | id: missing",
        "v1/history?last=0 | 400 | last: 0",
        "v1/pause | 405 | POST",
        "v1/nothing | 404 | no such route",
        "ui/nothing.js | 404 | no such route",
        "ui/..%2Fopenapi.json | 404 | no such route"})
    void wrongGetsAreRefusedWithTheirCause(String path, int status, String cause) throws Exception {
        get(path).assertError(status, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "optimize | {\"cold\": 1} | cold: must be true or false",
        "optimize | {\"budget\": []} | budget: must be a string",
        "optimize | {\"cold\": true, \"cold\": false} | Duplicate field 'cold'",
        "optimize | {\"cold\": true | line 1: the body ends before",
        "optimize | {\"cold\": NaN} | line 1, column 13: Non-standard token 'NaN'",
        "optimize | {} {} | column 4: the body must be one JSON object",
        "optimize | [] | one JSON object",
        "pause | {\"for\": \"1h\"} | unknown field 'for'",
        "preview | {\"classes\": []} | unknown field 'classes'; this route takes policy",
        "preview | {\"policy\": 3} | policy: must be a JSON object",
        "preview | {\"apps\": {}} | /apps/org.weir.app/weir: must be",
        "preview | {\"apps\": {}, \"policy\": {}} | either",
        "preview | {\"capacities\": {\"a\": null}} | capacities.a: must be"})
    void wrongBodiesAreRefusedWithTheirCause(String route, String body, String cause) throws Exception {
        post("v1/" + route, body).assertError(400, cause);
        verifyNoInteractions(weir);
    }

    @Test
    void bodiesAreBoundedInSizeDepthAndDigits() throws Exception {
        when(weir.pause()).thenReturn(STATUS);
        assertThat(post("v1/pause", " ".repeat(Json.MAX_BODY_BYTES)).status).isEqualTo(200);
        post("v1/pause", " ".repeat(Json.MAX_BODY_BYTES + 1)).assertError(413, "1048576 bytes");
        post("v1/preview", "{\"policy\":" + "[".repeat(100_000)).assertError(400, "deeper than 32");
        post("v1/preview", "{\"policy\":" + "9".repeat(500_000) + "}").assertError(400, "100 digits");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void optimizeReadsWhatEditorsSave(String encoding) throws Exception {
        when(weir.optimize(new OptimizeRequest.Builder().budget("2s").cold(true).build())).thenReturn(CYCLE);
        byte[] body = "\ufeff{\"budget\": \"2s\",\r\n\"cold\": true}".getBytes(Charset.forName(encoding));
        assertThat(send("POST", "v1/optimize", body, Map.of()).json()).hasToString(MAPPER.writeValueAsString(CYCLE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"policy\": {\"classes\": []}",
        "\"apps\": {\"org.weir.app\": {\"weir\": {\"classes\": []}}}"})
    void previewTakesAPolicyBareOrAsNetworkConfiguration(String policy) throws Exception {
        when(weir.preview(eq(new Proposal.Builder().policy("{\"classes\":[]}").putCapacities("a", "12.5")
                .putCapacities("b", "1G").build()), any())).thenReturn(pageOf());
        assertThat(post("v1/preview", "{" + policy + ", \"capacities\": {\"a\": 12.5, \"b\": \"1G\"}}").status)
                .isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flows/app/a%20b@of:1/2", "flows/app%2Fa%20b%40of%3A1%2F2", "flow?id=app/a+b@of:1/2"})
    void aFlowsIdMayBeEscapedOrNot(String path) throws Exception {
        when(weir.explain("app/a b@of:1/2")).thenThrow(new WeirException(WeirException.Kind.NOT_FOUND, "it is gone"));
        get("v1/" + path).assertError(404, "it is gone");
    }

    @Test
    void historyKeepsTheLatestCycles() throws Exception {
        when(weir.history()).thenReturn(List.of(CYCLE, new Cycle.Builder().from(CYCLE).number(4).build()));
        assertThat(get("v1/history").json()).hasSize(2);
        assertThat(get("v1/history?last=1").json().findValuesAsText("number")).containsExactly("4");
        assertThat(get("v1/history.csv?last=1").text).startsWith("number,").contains("\r\n4,").hasLineCount(2);
    }

    @Test
    void failuresAreJsonAndKeepInternalsOut() throws Exception {
        when(weir.problem()).thenThrow(new WeirException(WeirException.Kind.UNAVAILABLE, "no leader"))
                .thenThrow(new IllegalStateException("internal"));
        get("v1/problem").assertError(503, "no leader");
        get("v1/problem").assertError(500, "ONOS's log has the cause");
        services.when(() -> DefaultServiceDirectory.getService(any())).thenThrow(new ServiceNotFoundException());
        get("v1/status").assertError(503, "starting or stopping");
    }

    @Test
    void thePageAndItsLibrariesComeFromTheBundle() throws Exception {
        assertThat(get("").headers.getFirst("Location")).endsWith("/onos/weir/ui/");
        assertThat(get("ui").headers.getFirst("Location")).endsWith("/onos/weir/ui/");
        Answer page = get("ui/");
        assertThat(page.headers.getFirst("Content-Security-Policy")).startsWith("default-src 'none'");
        List<String> files = Pattern.compile("(?:src|<link[^>]*href)=\"([^\"]+)").matcher(page.text).results()
                .map(found -> found.group(1)).collect(Collectors.toList());
        assertThat(files).isNotEmpty().allSatisfy(file -> assertThat(get("ui/" + file).status).isEqualTo(200));
    }
}
