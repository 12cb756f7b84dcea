package org.weir.web;

import java.io.InputStream;
import java.util.Map;
import javax.ws.rs.NotFoundException;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;

/** Serves files from this bundle. */
final class BundledFiles {

    private static final Map<String, String> TYPE_OF_ENDING = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml",
            "json", MediaType.APPLICATION_JSON);

    private BundledFiles() {
    }

    static Response serve(String path) {
        String type = TYPE_OF_ENDING.get(path.substring(path.lastIndexOf('.') + 1));
        InputStream content = type == null ? null : BundledFiles.class.getResourceAsStream("/" + path);
        if (content == null) {
            throw new NotFoundException();
        }
        return Response.ok(content, type).build();
    }
}
