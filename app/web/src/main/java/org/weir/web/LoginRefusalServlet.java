package org.weir.web;

import java.io.IOException;
import javax.servlet.RequestDispatcher;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.ws.rs.core.MediaType;

/** Words the container's own 401 and 403 as JSON. It sends those before a request reaches any resource. */
public final class LoginRefusalServlet extends HttpServlet {

    private static final long serialVersionUID = 1L;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) == null) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
        }
        response.setContentType(MediaType.APPLICATION_JSON);
        response.getOutputStream().write(
                Json.error(response.getStatus(), "log in as an ONOS user who has the role admin or viewer"));
    }
}
