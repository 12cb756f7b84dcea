package org.weir.scale;

import com.google.common.reflect.Reflection;
import java.util.Map;
import java.util.function.Function;

/** Implements the few methods of ONOS's wide interfaces that Weir calls. Unlike a mock, it keeps no record of calls. */
final class Stubs {

    private Stubs() {
    }

    /** A method that is not named does nothing, and returns null. */
    static <T> T stub(Class<T> type, Map<String, Function<Object[], Object>> methods) {
        return Reflection.newProxy(type, (proxy, method, arguments) -> {
            Function<Object[], Object> body = methods.get(method.getName());
            return body == null ? null : body.apply(arguments);
        });
    }
}
