package org.weir.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import javax.ws.rs.core.MultivaluedMap;
import javax.ws.rs.core.SecurityContext;
import org.glassfish.jersey.internal.MapPropertiesDelegate;
import org.glassfish.jersey.server.ApplicationHandler;
import org.glassfish.jersey.server.ContainerRequest;
import org.glassfish.jersey.server.ContainerResponse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.mockito.MockedStatic;
import org.mockito.Mockito;
import org.onlab.osgi.DefaultServiceDirectory;
import org.weir.api.Cycle;
import org.weir.api.Page;
import org.weir.api.Status;
import org.weir.api.WeirService;

/** The application in the Jersey that ONOS ships, with a mock for Weir. */
abstract class InMemoryServer {

    static final ObjectMapper MAPPER = new ObjectMapper();
    static final Cycle CYCLE = new Cycle.Builder().number(3).timeMillis(1500).trigger("period").status("optimal")
            .utility(2.5).nonReliability(0.25).gap(1e-6).iterations(4).solveMillis(20).cycleMillis(30).flows(1)
            .metersChanged(0).applied(true).build();
    static final Status STATUS = new Status.Builder().mode(Status.Mode.PAUSED).leader("n1").lastCycle(CYCLE).flows(4)
            .meteredFlows(1).pendingFlows(0).unmeteredFlows(3).arcs(1).cycles(3).failedCycles(0).budgetStops(2)
            .meterChanges(9).meterFailures(1).build();
    private static final URI BASE = URI.create("http://onos:8181/onos/weir/");
    private static final ApplicationHandler JERSEY = new ApplicationHandler(new WeirApplication());

    final WeirService weir = mock(WeirService.class);
    String role = "admin";
    MockedStatic<DefaultServiceDirectory> services;

    @BeforeEach
    void provideWeir() {
        services = Mockito.mockStatic(DefaultServiceDirectory.class);
        services.when(() -> DefaultServiceDirectory.getService(WeirService.class)).thenReturn(weir);
        when(weir.status()).thenReturn(STATUS);
    }

    @AfterEach
    void withdrawWeir() {
        services.close();
    }

    Answer get(String path) throws Exception {
        return send("GET", path, new byte[0], Map.of());
    }

    Answer post(String path, String body) throws Exception {
        return send("POST", path, body.getBytes(UTF_8), Map.of());
    }

    Answer send(String method, String path, byte[] body, Map<String, String> headers) throws Exception {
        SecurityContext login = mock(SecurityContext.class);
        when(login.isUserInRole(role)).thenReturn(true);
        ContainerRequest request = new ContainerRequest(BASE, URI.create(BASE + path), method, login,
                new MapPropertiesDelegate());
        request.header("Host", BASE.getAuthority());
        headers.forEach(request::header);
        request.setEntityStream(new ByteArrayInputStream(body));
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        return new Answer(JERSEY.apply(request, written).get(), written.toString(UTF_8));
    }

    @SafeVarargs
    static <T> Page<T> pageOf(T... items) {
        return new Page.Builder<T>().total(items.length).offset(0).items(List.of(items)).build();
    }

    static final class Answer {
        final int status;
        final MultivaluedMap<String, String> headers;
        final String text;

        Answer(ContainerResponse response, String text) {
            this.status = response.getStatus();
            this.headers = response.getStringHeaders();
            this.text = text;
        }

        JsonNode json() throws IOException {
            assertThat(headers.getFirst("Content-Type")).isEqualTo("application/json");
            return MAPPER.readTree(text);
        }

        void assertError(int code, String cause) throws IOException {
            assertThat(json().get("message").asText()).contains(cause);
            assertThat(List.of(status, json().get("code").asInt())).containsOnly(code);
        }
    }
}
