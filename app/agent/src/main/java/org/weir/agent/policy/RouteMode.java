package org.weir.agent.policy;

import java.util.Arrays;
import java.util.Locale;

/** Who chooses the paths of a class's flows. */
public enum RouteMode {

    /** ONOS does. */
    INTENT,
    /** Weir chooses one for each flow. */
    BEST,
    /** Weir may spread a flow's connections over several. */
    SPLIT;

    /** Returns its name in a policy. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    static RouteMode read(Field field) {
        if (!field.isPresent()) {
            return INTENT;
        }
        return Arrays.stream(values()).filter(mode -> mode.word().equals(field.text())).findAny()
                .orElseThrow(() -> field.refuseAsNot("intent, best or split"));
    }
}
