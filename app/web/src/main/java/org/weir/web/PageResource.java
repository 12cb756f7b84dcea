package org.weir.web;

import javax.ws.rs.GET;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.UriInfo;

/** The page's files. */
@Path("/")
public final class PageResource {

    @GET
    public Response root(@Context UriInfo uri) {
        return toPage(uri);
    }

    /** The page's links are relative, so its address must end in a slash. */
    @GET
    @Path("ui")
    public Response index(@Context UriInfo uri) {
        return uri.getPath().endsWith("/") ? BundledFiles.serve("ui/index.html") : toPage(uri);
    }

    /** No folder in the pattern has a dot, so a path cannot climb out of {@code ui}. */
    @GET
    @Path("ui/{file: (?:\\w+/)*\\w[\\w.-]*}")
    public Response file(@PathParam("file") String file) {
        return BundledFiles.serve("ui/" + file);
    }

    private static Response toPage(UriInfo uri) {
        return Response.seeOther(uri.getBaseUri().resolve("ui/")).build();
    }
}
