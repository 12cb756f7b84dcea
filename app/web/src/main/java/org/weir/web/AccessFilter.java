package org.weir.web;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Set;
import javax.ws.rs.ForbiddenException;
import javax.ws.rs.HttpMethod;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.core.HttpHeaders;
import org.jspecify.annotations.Nullable;

/**
 * Lets only administrators POST, and no page of another site. A browser adds its remembered login to any site's
 * request, but also says where the request comes from, in headers that a page cannot forge. Scripts send none of them.
 */
public final class AccessFilter implements ContainerRequestFilter {

    private static final Set<String> READS = Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS);

    @Override
    public void filter(ContainerRequestContext request) {
        if (READS.contains(request.getMethod())) {
            return;
        }
        if (isFromAnotherSite(request)) {
            throw new ForbiddenException("a page of another site may not send this request");
        }
        if (!request.getSecurityContext().isUserInRole("admin")) {
            throw new ForbiddenException("this needs the role admin; a viewer may only read");
        }
    }

    private static boolean isFromAnotherSite(ContainerRequestContext request) {
        // This one holds behind a proxy that rewrites Host, but browsers send it only over HTTPS and to loopback.
        String site = request.getHeaderString("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin");
        }
        String origin = request.getHeaderString("Origin");
        String sender = origin == null ? request.getHeaderString("Referer") : origin;
        return sender != null && !isAt(sender, request.getHeaderString(HttpHeaders.HOST));
    }

    private static boolean isAt(String address, @Nullable String host) {
        try {
            return host != null && host.equalsIgnoreCase(new URI(address).getRawAuthority());
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
