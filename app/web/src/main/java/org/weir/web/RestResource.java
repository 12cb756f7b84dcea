package org.weir.web;

import static org.weir.web.WeirApplication.weir;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.UriInfo;
import org.weir.api.Cycle;
import org.weir.api.HistoryCsv;

/** The routes of {@code openapi.json}. */
@Path("v1")
public final class RestResource {

    @GET
    @Path("status")
    public Response status(@Context UriInfo uri) {
        Parameters.refuseAny(uri);
        return Json.ok(weir().status());
    }

    @GET
    @Path("check")
    public Response check(@Context UriInfo uri) {
        Parameters.refuseAny(uri);
        return Json.ok(weir().check());
    }

    @GET
    @Path("flows")
    public Response flows(@Context UriInfo uri) {
        return Json.ok(weir().flows(Parameters.flowQuery(uri)));
    }

    /** A flow's id has slashes, which need no escaping here. */
    @GET
    @Path("flows/{id: .+}")
    public Response flow(@Context UriInfo uri, @PathParam("id") String id) {
        Parameters.refuseAny(uri);
        return Json.ok(weir().explain(id));
    }

    /** The same, for an id that a server or proxy would alter in a path, such as one with {@code /../} in it. */
    @GET
    @Path("flow")
    public Response flowByParameter(@Context UriInfo uri) {
        return Json.ok(weir().explain(Parameters.id(uri)));
    }

    @GET
    @Path("trend")
    public Response trend(@Context UriInfo uri) {
        return Json.ok(weir().trend(Parameters.id(uri)));
    }

    @GET
    @Path("arcs")
    public Response arcs(@Context UriInfo uri) {
        return Json.ok(weir().arcs(Parameters.query(uri)));
    }

    @GET
    @Path("groups")
    public Response groups(@Context UriInfo uri) {
        Parameters.refuseAny(uri);
        return Json.ok(weir().groups());
    }

    @GET
    @Path("route-gain")
    public Response routeGain(@Context UriInfo uri) {
        Parameters.refuseAny(uri);
        return Json.ok(weir().routeGain());
    }

    @GET
    @Path("history")
    public Response history(@Context UriInfo uri) {
        return Json.ok(cycles(uri));
    }

    @GET
    @Path("history.csv")
    public Response historyAsCsv(@Context UriInfo uri) {
        return Response.ok(HistoryCsv.of(cycles(uri)), "text/csv; charset=utf-8")
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"weir-history.csv\"").build();
    }

    @GET
    @Path("problem")
    public Response problem(@Context UriInfo uri) {
        Parameters.refuseAny(uri);
        return Response.ok(weir().problem(), MediaType.APPLICATION_JSON).build();
    }

    @GET
    @Path("openapi.json")
    public Response description(@Context UriInfo uri) {
        Parameters.refuseAny(uri);
        return BundledFiles.serve("openapi.json");
    }

    @POST
    @Path("optimize")
    public Response optimize(@Context UriInfo uri, InputStream body) throws IOException {
        Parameters.refuseAny(uri);
        return Json.ok(weir().optimize(Bodies.optimizeRequest(Json.readObject(body))));
    }

    @POST
    @Path("pause")
    public Response pause(@Context UriInfo uri, InputStream body) throws IOException {
        Parameters.refuseAny(uri);
        Bodies.allowOnly(Json.readObject(body));
        return Json.ok(weir().pause());
    }

    @POST
    @Path("resume")
    public Response resume(@Context UriInfo uri, InputStream body) throws IOException {
        Parameters.refuseAny(uri);
        Bodies.allowOnly(Json.readObject(body));
        return Json.ok(weir().resume());
    }

    @POST
    @Path("preview")
    public Response preview(@Context UriInfo uri, InputStream body) throws IOException {
        return Json.ok(weir().preview(Bodies.proposal(Json.readObject(body)), Parameters.flowQuery(uri)));
    }

    private static List<Cycle> cycles(UriInfo uri) {
        int last = Parameters.last(uri);
        List<Cycle> all = weir().history();
        return all.subList(Math.max(0, all.size() - last), all.size());
    }
}
