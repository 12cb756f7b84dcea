package org.weir.web;

import java.util.Map;
import java.util.Set;
import javax.ws.rs.core.Application;
import org.onlab.osgi.DefaultServiceDirectory;
import org.weir.api.WeirService;

/** Everything that is served under {@code /onos/weir}. */
public final class WeirApplication extends Application {

    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(RestResource.class, MetricsResource.class, PageResource.class,
                AccessFilter.class, BrowserPolicyFilter.class, ErrorMapper.class);
    }

    @Override
    public Map<String, Object> getProperties() {
        return Map.of("jersey.config.server.wadl.disableWadl", true);
    }

    // Looked up for each request, because the service comes and goes on its own.
    static WeirService weir() {
        return DefaultServiceDirectory.getService(WeirService.class);
    }
}
