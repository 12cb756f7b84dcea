package org.weir.web;

import javax.servlet.ServletRequest;
import org.eclipse.jetty.security.DefaultIdentityService;
import org.eclipse.jetty.security.IdentityService;
import org.eclipse.jetty.security.LoginService;
import org.eclipse.jetty.security.SecurityHandler;
import org.eclipse.jetty.server.UserIdentity;
import org.jspecify.annotations.Nullable;

/**
 * Passes each login on to ONOS's login service, which it leaves alone until a request comes. Jetty lets every web
 * application that starts before the server write to that service, without a lock. When ONOS restarts, its REST API and
 * Weir's start together, and the one that lost that race would stay down.
 */
public final class OnosLogin implements LoginService {

    private static final String REALM = "karaf";

    private IdentityService identities = new DefaultIdentityService();

    @Override
    public String getName() {
        return REALM;
    }

    @Override
    public @Nullable UserIdentity login(String user, Object credentials, ServletRequest request) {
        return ofOnos().login(user, credentials, request);
    }

    @Override
    public boolean validate(UserIdentity user) {
        return ofOnos().validate(user);
    }

    @Override
    public void logout(UserIdentity user) {
        ofOnos().logout(user);
    }

    @Override
    public IdentityService getIdentityService() {
        return identities;
    }

    @Override
    public void setIdentityService(IdentityService service) {
        identities = service;
    }

    private static LoginService ofOnos() {
        return SecurityHandler.getCurrentSecurityHandler().getServer().getBeans(LoginService.class).stream()
                .filter(service -> REALM.equals(service.getName()))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("ONOS's etc/jetty.xml has no login service " + REALM));
    }
}
