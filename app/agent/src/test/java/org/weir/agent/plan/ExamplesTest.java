package org.weir.agent.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.weir.agent.model.Endpoint;
import org.weir.agent.model.Flow;
import org.weir.agent.policy.Policy;

/** The worked examples of docs/policy.md give the limits that it states. */
class ExamplesTest {
    private static final Path DOCS = Path.of("../../docs");

    private final Scene scene = new Scene(20).fixedShares();

    private static String read(String name) throws IOException {
        String example = Files.readString(DOCS.resolve("examples").resolve(name));
        assertThat(Files.readString(DOCS.resolve("policy.md"))).contains(example);
        return new ObjectMapper().readTree(example).at("/apps/org.weir.app/weir").toString();
    }

    private void assertLimits(String example, Map<String, Double> limits) throws IOException {
        scene.policy = Policy.parse(read(example));
        scene.cycle();
        limits.forEach((id, limit) -> assertThat(scene.limit(id)).as(id).isCloseTo(limit, withinPercentage(0.5)));
    }

    @Test
    void classes() throws IOException {
        scene.flows("video", "voice", "backup-1", "backup-2", "other").flows.replaceAll((id, flow) ->
                id.equals("voice") ? flow : new Flow.Builder().from(flow).destination(Endpoint.ANY).build());

        assertLimits("classes.json", Map.of("video", 6.0, "voice", 9.0, "backup-1", 1.5, "other", 2.0));
    }

    @Test
    void tenants() throws IOException {
        scene.flows("red-1", "red-2", "red-3", "red-4", "blue-1");

        assertLimits("tenants.json", Map.of("red-1", 2.5, "blue-1", 10.0));
    }

    @Test
    void utilities() throws IOException {
        scene.flows("bulk-1", "stream-1", "even-1", "other");

        assertLimits("utilities.json", Map.of("bulk-1", 4.0, "stream-1", 4.0, "even-1", 4.0, "other", 8.0));
    }

    @Test
    void links() throws IOException {
        String links = read("links.json");
        scene.flows("alone");
        Map.of("of:0000000000000001/3-of:0000000000000002/3", 14.0, "of:0000000000000002/3-of:0000000000000001/3", 5.0)
                .forEach((arc, limit) -> {
                    scene.policy = Policy.parse(links.replace(arc, Scene.link(0).toString()));
                    assertThat(scene.cycle().limit("alone")).isCloseTo(limit, withinPercentage(0.5));
                });
    }
}
