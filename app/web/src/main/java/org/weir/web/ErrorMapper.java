package org.weir.web;

import java.util.Map;
import java.util.TreeSet;
import javax.ws.rs.NotAllowedException;
import javax.ws.rs.NotFoundException;
import javax.ws.rs.WebApplicationException;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import javax.ws.rs.ext.ExceptionMapper;
import org.onlab.osgi.ServiceNotFoundException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.api.WeirException;

/** Answers every failure with JSON that gives the cause. */
public final class ErrorMapper implements ExceptionMapper<Exception> {

    private static final Logger LOG = LoggerFactory.getLogger(ErrorMapper.class);
    private static final Map<WeirException.Kind, Response.Status> STATUS_OF_KIND = Map.of(
            WeirException.Kind.INVALID, Response.Status.BAD_REQUEST,
            WeirException.Kind.NOT_FOUND, Response.Status.NOT_FOUND,
            WeirException.Kind.UNAVAILABLE, Response.Status.SERVICE_UNAVAILABLE);

    @Override
    public Response toResponse(Exception failure) {
        String cause = String.valueOf(failure.getMessage());
        if (failure instanceof WeirException) {
            return error(Response.status(STATUS_OF_KIND.get(((WeirException) failure).kind())).build(), cause);
        }
        if (failure instanceof ServiceNotFoundException) {
            return error(Response.status(Response.Status.SERVICE_UNAVAILABLE).build(), "Weir is starting or stopping");
        }
        if (failure instanceof WebApplicationException) {
            Response refusal = ((WebApplicationException) failure).getResponse();
            if (failure instanceof NotFoundException) {
                return error(refusal, "no such route; /onos/weir/v1/openapi.json lists them");
            }
            return error(refusal, failure instanceof NotAllowedException
                    ? "this route takes " + String.join(", ", new TreeSet<>(refusal.getAllowedMethods())) : cause);
        }
        LOG.error("A request failed", failure);
        return error(Response.serverError().build(), "Weir failed to answer; ONOS's log has the cause");
    }

    private static Response error(Response bare, String cause) {
        return Response.fromResponse(bare).type(MediaType.APPLICATION_JSON)
                .entity(Json.error(bare.getStatus(), cause)).build();
    }
}
