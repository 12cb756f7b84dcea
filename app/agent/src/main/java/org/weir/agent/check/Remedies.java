package org.weir.agent.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.onosproject.net.DeviceId;
import org.weir.api.Remedy;

/** Writes commands, so that no name from the network or from a user can be taken for more than one word. */
final class Remedies {

    private static final Pattern PLAIN_WORD = Pattern.compile("\\w[\\w.:/@-]*");
    private static final Pattern QUOTABLE = Pattern.compile("(?!-)[ -~&&[^'\\\\!]]+");
    private static final Pattern OPENFLOW_ID = Pattern.compile("of:\\p{XDigit}{16}");

    private Remedies() {
    }

    /** Returns no command if an argument cannot safely be typed. */
    static List<Remedy> console(String command, Object... arguments) {
        StringBuilder line = new StringBuilder(command);
        for (String word : Arrays.stream(arguments).map(Object::toString).toArray(String[]::new)) {
            if (!QUOTABLE.matcher(word).matches()) {
                return List.of();
            }
            line.append(' ').append(PLAIN_WORD.matcher(word).matches() ? word : "'" + word + "'");
        }
        return List.of(remedy(Remedy.Where.CONSOLE, line.toString()));
    }

    /** The console cannot write network configuration, so this goes to ONOS's usual address, with its usual login. */
    static List<Remedy> post(JsonNode configuration) {
        return List.of(remedy(Remedy.Where.SHELL, "curl -u onos:rocks -H 'Content-Type: application/json' -d '"
                + configuration.toString().replace("'", "'\\''")
                + "' http://localhost:8181/onos/v1/network/configuration"));
    }

    /** Finds the bridge by its datapath id, since ONOS need not know its name. */
    static List<Remedy> setBridge(DeviceId device, String setting) {
        return !OPENFLOW_ID.matcher(device.toString()).matches() ? List.of() : List.of(remedy(Remedy.Where.SHELL,
                "ovs-vsctl set bridge \"$(ovs-vsctl --bare --columns=name find bridge datapath_id="
                        + device.uri().getSchemeSpecificPart() + ")\" " + setting));
    }

    private static Remedy remedy(Remedy.Where where, String text) {
        return new Remedy.Builder().where(where).text(text).build();
    }
}
